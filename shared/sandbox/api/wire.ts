// What gateways tell a sandbox, and what their firm may read of it.
import { z } from 'zod';
import { WireLog } from '../wire-log.ts';
import { visibleRun } from './access.ts';
import { bodyOf, requestNameOf, type Call } from './call.ts';
import type { ApiResponse } from './http.ts';
import { holdTo, jsonResponse, overLimit, Refusal } from './problem.ts';
import { messageBatchSchema, type MessageBatch, type MessagePage } from './wire-schemas.ts';

export const messagesQuery = z.strictObject({
  cursor: z
    .string()
    .regex(/^\d{0,12}$/, "must be a cursor from a page of this run's messages")
    .optional()
    .describe('From the page before. With none, the first messages are given.'),
});

async function wireLogOf(call: Call): Promise<WireLog> {
  const { sandbox, firm, request } = call;
  const { setup } = await visibleRun(call);
  if (!setup.live && request.method === 'POST') throw new Refusal(409, 'Only a live run has gateways.');
  return new WireLog(sandbox.records, sandbox.limits, setup, firm);
}

function batchOf({ request, sandbox: { limits } }: Call): MessageBatch {
  const body = bodyOf(request, limits);
  holdTo(limits, 'messageBytesPerRequest', body.length);
  let value: unknown;
  try {
    value = JSON.parse(Buffer.from(body).toString());
  } catch {
    throw new Refusal(400, 'The body must be JSON.');
  }
  const { data, error } = messageBatchSchema.safeParse(value);
  if (data) return data;
  const { path, message } = error.issues[0] as z.core.$ZodIssue;
  throw new Refusal(400, `${`${path.join('.') || 'The body'}: ${message}`.slice(0, 300)}.`);
}

export async function numberGateway(call: Call): Promise<ApiResponse> {
  const { sandbox } = call;
  const log = await wireLogOf(call);
  const number = await log.numberGateway(requestNameOf(call) ?? sandbox.newId());
  if (number === null) throw overLimit(sandbox.limits, 'gatewaysPerRun');
  return jsonResponse(200, { number });
}

export async function sendMessages(call: Call): Promise<ApiResponse> {
  const log = await wireLogOf(call);
  const full = await log.add(requestNameOf(call) ?? call.sandbox.newId(), batchOf(call));
  return jsonResponse(200, { full });
}

export async function getMessages(call: Call<z.infer<typeof messagesQuery>>): Promise<ApiResponse> {
  const log = await wireLogOf(call);
  const [{ messages, last, more }, summary] = await Promise.all([
    log.read(Number(call.query.cursor ?? 0)),
    log.summary(),
  ]);
  return jsonResponse(200, { messages, cursor: String(last), more, ...summary } satisfies MessagePage);
}
