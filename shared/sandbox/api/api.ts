import { InputError } from '../../market/input.ts';
import { ForbiddenStepError } from '../../scenario/loose.ts';
import { firmOf } from '../keys.ts';
import { LaterFormatError } from '../records.ts';
import type { Sandbox } from '../sandbox.ts';
import { firmPartition } from './access.ts';
import type { ApiRequest, ApiResponse } from './http.ts';
import { openApiDocument } from './openapi.ts';
import { holdTo, jsonResponse, overLimit, problemResponse, Refusal } from './problem.ts';
import { OPERATIONS, type Operation } from './routes.ts';

const OPENAPI = { method: 'GET', path: '/openapi.json' } as const;
const MINUTE_MILLIS = 60_000;

export const ROUTES: Pick<Operation, 'method' | 'path'>[] = [
  OPENAPI,
  ...OPERATIONS.map(({ method, path }) => ({ method, path })),
];

const PATTERNS = OPERATIONS.map((operation) => ({
  operation,
  pattern: new RegExp(`^${operation.path.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}/?$`),
}));

const noRoute = (): Refusal => new Refusal(404, 'There is no such route. /openapi.json lists them.');

function route({ method, path }: ApiRequest): { operation: Operation; path: { id: string; symbol: string } } {
  const fitting = PATTERNS.filter(({ pattern }) => pattern.test(path));
  const found = fitting.find(({ operation }) => operation.method === method);
  if (fitting.length === 0) throw noRoute();
  if (!found) {
    const allow = fitting.map(({ operation }) => operation.method).join(', ');
    throw new Refusal(405, `This route takes ${allow}.`, {}, { allow });
  }
  const { id = '', symbol = '' } = found.pattern.exec(path)?.groups ?? {};
  try {
    return { operation: found.operation, path: { id, symbol: decodeURIComponent(symbol) } };
  } catch {
    throw noRoute();
  }
}

async function admit(
  { records, allowances, limits, clock }: Sandbox,
  { headers }: ApiRequest,
): Promise<string> {
  const key = /^bearer +(\S+) *$/i.exec(headers.authorization ?? '')?.[1];
  const firm = key === undefined ? null : await firmOf(records, key);
  if (firm === null) {
    const detail =
      key === undefined
        ? 'Send your key as "Authorization: Bearer KEY".'
        : 'This key is unknown, or has been revoked.';
    throw new Refusal(401, detail, {}, { 'www-authenticate': 'Bearer' });
  }
  const now = clock.now();
  const place = { partition: firmPartition(firm), key: 'rate' };
  if (await allowances.take(place, Math.floor(now / MINUTE_MILLIS), 1, limits.requestsPerMinute)) return firm;
  const seconds = Math.ceil((MINUTE_MILLIS - (now % MINUTE_MILLIS)) / 1000);
  throw overLimit(limits, 'requestsPerMinute', { 'retry-after': String(seconds) });
}

function queryOf({ query }: Operation, request: ApiRequest): Record<string, unknown> {
  const { data, error } = query.safeParse(request.query);
  const issue = error?.issues[0];
  if (!issue) return data as Record<string, unknown>;
  if (issue.code !== 'unrecognized_keys')
    throw new Refusal(400, `${String(issue.path[0])}: ${issue.message}.`);
  const known = Object.keys(query.shape).join(', ') || 'none';
  throw new Refusal(
    400,
    `Unknown query parameter ${JSON.stringify(issue.keys[0]?.slice(0, 40))}; this route takes ${known}.`,
  );
}

function failureOf(sandbox: Sandbox, { method, path }: ApiRequest, error: unknown): ApiResponse {
  if (error instanceof Refusal) return error.response;
  if (error instanceof InputError) {
    const { line, column } = error.place;
    return problemResponse(error instanceof ForbiddenStepError ? 403 : 400, error.message, { line, column });
  }
  sandbox.onError(error, { method, path });
  if (error instanceof LaterFormatError) return problemResponse(503, error.message);
  const advice = 'It is safe to send again, with the same Idempotency-Key if it is a POST.';
  return problemResponse(
    503,
    `The sandbox could not finish this request. ${advice}`,
    {},
    { 'retry-after': '1' },
  );
}

/** The whole HTTP API, for any transport. It never throws. */
export function createApi(sandbox: Sandbox): (request: ApiRequest) => Promise<ApiResponse> {
  let openApi: ApiResponse | undefined;
  return async (request) => {
    try {
      if (request.method === OPENAPI.method && request.path === OPENAPI.path)
        return (openApi ??= jsonResponse(200, openApiDocument()));
      if (!request.path.startsWith('/v1/')) throw noRoute();
      const firm = await admit(sandbox, request);
      const { operation, path } = route(request);
      holdTo(sandbox.limits, 'requestBytes', request.body.length);
      const response = await operation.handle({
        sandbox,
        request,
        firm,
        path,
        query: queryOf(operation, request),
      });
      holdTo(sandbox.limits, 'answerBytes', Buffer.byteLength(response.body));
      return response;
    } catch (error) {
      return failureOf(sandbox, request, error);
    }
  };
}
