import { signal } from '@preact/signals';
import { ApiError, TickyardClient, type ClientOptions } from '../../shared/sandbox/client.ts';
import { messageOf } from '../format.ts';
import { forThisTab } from '../stored.ts';

/** The API is wherever the page is, under any stage or prefix. */
export const API = location.origin + location.pathname.replace(/\/index\.html$/, '');

export const key = signal(forThisTab.get('key'));
export const firm = signal(forThisTab.get('firm'));
/** Why the user is being asked for a key again. */
export const signedOutBecause = signal<string | null>(null);

export function api(options: Partial<ClientOptions> = {}): TickyardClient {
  return new TickyardClient({ url: API, key: key.peek() ?? '', retries: 3, ...options });
}

function remember(session: { key: string; firm: string } | null): void {
  forThisTab.set('key', session?.key ?? null);
  forThisTab.set('firm', session?.firm ?? null);
  firm.value = session?.firm ?? null;
  key.value = session?.key ?? null;
}

export async function signIn(given: string): Promise<void> {
  if (!/^[\x21-\x7e]+$/.test(given)) throw new Error('A key has no spaces, and only ASCII characters.');
  const list = await api({ key: given, retries: 1 }).listRuns();
  remember({ key: given, firm: list.firm });
}

export function signOut(because: string | null = null): void {
  signedOutBecause.value = because;
  remember(null);
}

/** Puts a failed call into words. A key that has been revoked ends the session. */
export function failure(error: unknown): string {
  if (error instanceof ApiError && error.status === 401) signOut(error.message);
  return messageOf(error);
}
