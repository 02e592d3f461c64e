import { STATUS_CODES } from 'node:http';
import type { Limits } from '../limits.ts';
import type { ApiResponse } from './http.ts';
import type { Problem } from './schemas.ts';

type Extras = Pick<Problem, 'limit' | 'maximum' | 'line' | 'column'>;

const ALWAYS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

export function textResponse(status: number, type: string, body: string, headers = {}): ApiResponse {
  return { status, headers: { 'content-type': type, ...ALWAYS, ...headers }, body };
}

export function jsonResponse(status: number, value: unknown, headers = {}): ApiResponse {
  return textResponse(status, 'application/json', JSON.stringify(value), headers);
}

export function problemResponse(
  status: number,
  detail: string,
  extras: Extras = {},
  headers = {},
): ApiResponse {
  const problem: Problem = {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    detail,
    ...extras,
  };
  return textResponse(status, 'application/problem+json', JSON.stringify(problem), headers);
}

/** Ends a request with a problem document. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly response: ApiResponse;

  constructor(status: number, detail: string, extras?: Extras, headers?: Record<string, string>) {
    super(detail);
    this.response = problemResponse(status, detail, extras, headers);
  }
}

const LIMIT_WORDS = {
  openRuns: [429, 'A firm may have at most # runs open; stop one, or wait for one to end'],
  requestsPerMinute: [429, 'A firm may make at most # requests a minute'],
  requestBytes: [413, 'A request may be at most # bytes; gzip it'],
  unzippedBytes: [413, 'A request may be at most # bytes when unzipped'],
  stepsPerRun: [413, 'A run may have at most # steps'],
  expectationsPerRun: [413, 'A run may have at most # expectations'],
  symbolsPerRun: [413, 'A run may have at most # symbols'],
  symbolsPerLiveRun: [413, 'A live run may have at most # symbols'],
  guestsPerRun: [413, 'A run may have at most # guests'],
  stepsPerRequest: [413, 'A request may send at most # steps'],
  stepBytesPerRequest: [413, "A request's steps may come to at most # bytes, with their defaults filled in"],
  liveStepsPerRun: [413, 'At most # steps may be sent into one run'],
  speed: [400, 'A live run may go at most # times as fast as real time'],
  daysPerRun: [413, 'At most # day changes may be sent into one run'],
  breakersPerRun: [413, 'At most # circuit breakers may be sent into one run'],
  movesPerRun: [413, "A run's clock may be moved at most # times"],
  gatewaysPerRun: [413, 'A firm may trade through at most # gateways in one run'],
  messageBytesPerRequest: [413, "A request's wire messages may come to at most # bytes"],
  answerBytes: [413, 'An answer may be at most # bytes, and this one would be more'],
} as const satisfies { [Name in keyof Limits]?: [number, string] };

export type NamedLimit = keyof typeof LIMIT_WORDS;

export function overLimit(limits: Limits, limit: NamedLimit, headers?: Record<string, string>): Refusal {
  const [status, words] = LIMIT_WORDS[limit];
  const maximum = limits[limit];
  const detail = `${words.replace('#', maximum.toLocaleString('en-US'))} (limit ${limit}).`;
  return new Refusal(status, detail, { limit, maximum }, headers);
}

export function holdTo(limits: Limits, limit: NamedLimit, amount: number): void {
  if (amount > limits[limit]) throw overLimit(limits, limit);
}
