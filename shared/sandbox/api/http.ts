/** A request as any transport can give it. */
export interface ApiRequest {
  method: string;
  /** Without the stage or other prefix, and still percent-encoded: `/v1/runs`. */
  path: string;
  query: Record<string, string | undefined>;
  /** Names are in lower case. */
  headers: Record<string, string | undefined>;
  /** As sent: gzip is told by its first bytes. */
  body: Uint8Array;
  /** Ends a long poll whose caller has gone. */
  signal?: AbortSignal;
}

export interface ApiResponse {
  status: number;
  headers: Record<string, string>;
  body: string;
}

/** A parameter given twice reads as a list with commas, so that no value is dropped in silence. */
export function joinRepeats(parameters: [name: string, values: string[] | undefined][]): ApiRequest['query'] {
  return Object.fromEntries(parameters.map(([name, values]) => [name, values?.join(',')]));
}
