import { createHash, randomBytes } from 'node:crypto';
import { InputError } from '../market/input.ts';
import { Records, type Place } from './records.ts';
import type { Store } from './store.ts';

/** All that is stored of a key. The key itself is shown once, when it is made. */
export interface KeyInfo {
  /** The start of the key's hash. It names the key, and is no secret. */
  id: string;
  firm: string;
  createdAt: string;
  revokedAt: string | null;
}

export const FIRM_NAME = /^[A-Za-z0-9][\w.-]{0,31}$/;
export const FIRM_NAME_RULE = 'A firm is named by 1 to 32 letters, digits, dots, dashes and underscores';

const PARTITION = 'keys';
const ID_LENGTH = 12;

// A key is 192 random bits, so a fast hash with no salt is enough.
const hashOf = (key: string): string => createHash('sha256').update(key).digest('hex');
const placeOf = (hash: string): Place => ({ partition: PARTITION, key: `key/${hash}` });

/** Gives `firm` a new key, or the `key` given. A key that is already known keeps its firm and its state. */
export async function createKey(
  store: Store,
  firm: string,
  key = `ty_${randomBytes(24).toString('hex')}`,
): Promise<KeyInfo & { key: string }> {
  if (!FIRM_NAME.test(firm)) throw new InputError(`${FIRM_NAME_RULE}, not ${JSON.stringify(firm)}.`);
  const hash = hashOf(key);
  const info = { id: hash.slice(0, ID_LENGTH), firm, createdAt: new Date().toISOString(), revokedAt: null };
  return { ...(await new Records(store).claim<KeyInfo>(placeOf(hash), info)), key };
}

export async function listKeys(store: Store): Promise<KeyInfo[]> {
  const keys = await new Records(store).all<KeyInfo>(PARTITION, 'key');
  return keys.sort((a, b) => a.firm.localeCompare(b.firm) || a.createdAt.localeCompare(b.createdAt));
}

/** Takes effect with the next request. Null if no key has this id. */
export async function revokeKey(store: Store, id: string): Promise<KeyInfo | null> {
  if (id.length !== ID_LENGTH || !/^[0-9a-f]+$/.test(id)) return null;
  const [item] = await store.list(PARTITION, { from: `key/${id}`, to: `key/${id}~`, limit: 1 });
  if (!item) return null;
  return new Records(store).update<KeyInfo>({ partition: PARTITION, key: item.key }, (info) =>
    info?.revokedAt === null ? { ...info, revokedAt: new Date().toISOString() } : null,
  );
}

/** Null if the key is unknown or revoked. */
export async function firmOf(records: Records, key: string): Promise<string | null> {
  const stored = await records.get<KeyInfo>(placeOf(hashOf(key)));
  return stored?.value.revokedAt === null ? stored.value.firm : null;
}
