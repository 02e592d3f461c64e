import { gunzipSync } from 'node:zlib';
import type { Limits } from '../limits.ts';
import { digest } from '../records.ts';
import type { Sandbox } from '../sandbox.ts';
import type { ApiRequest } from './http.ts';
import { overLimit, Refusal } from './problem.ts';

/** A request whose key is good and whose query has been checked. */
export interface Call<Query = object> {
  sandbox: Sandbox;
  request: ApiRequest;
  firm: string;
  path: { id: string; symbol: string };
  query: Query;
}

const MAX_KEY_LENGTH = 255;

/** Some gateways unzip a body and leave its header, so gzip is told by its first two bytes. */
export function bodyOf({ body }: ApiRequest, limits: Limits): Uint8Array {
  if (body[0] !== 0x1f || body[1] !== 0x8b) return body;
  try {
    return gunzipSync(body, { maxOutputLength: limits.unzippedBytes });
  } catch (error) {
    if ((error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE')
      throw overLimit(limits, 'unzippedBytes');
    throw new Refusal(
      400,
      `The body starts as gzip does, but cannot be unzipped: ${(error as Error).message}.`,
    );
  }
}

/** Names the request by its firm and Idempotency-Key. Null if it has none. */
export function requestNameOf({ request, firm }: Call): string | null {
  const key = request.headers['idempotency-key'];
  if (key === undefined) return null;
  if (key.length === 0 || key.length > MAX_KEY_LENGTH)
    throw new Refusal(400, `An Idempotency-Key has 1 to ${MAX_KEY_LENGTH} characters.`);
  return digest(firm, key);
}

export function keyReused(): Refusal {
  return new Refusal(422, 'This Idempotency-Key has been used for a different request.');
}
