/** The SDK's own default is to wait for ever, which would spend a function's whole time on one lost reply. */
export const CLIENT_SETTINGS = {
  maxAttempts: 4,
  requestHandler: { connectionTimeout: 3_000, requestTimeout: 10_000, throwOnRequestTimeout: true },
};

/** Waits for all, even if one fails: Lambda would freeze a call still in flight, and finish it much later. */
export async function allSettled(calls: Promise<unknown>[]): Promise<void> {
  const failure = (await Promise.allSettled(calls)).find((result) => result.status === 'rejected');
  if (failure) throw failure.reason;
}

export function isNamed(error: unknown, ...names: string[]): boolean {
  return names.includes((error as Error | undefined)?.name ?? '');
}
