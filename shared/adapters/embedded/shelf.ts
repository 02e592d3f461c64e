import type { Database, RootDatabase } from 'lmdb';
import { Records, type Place } from '../../sandbox/records.ts';
import type { Store } from '../../sandbox/store.ts';
import type { MachineShelf, MachineStart } from './machines.ts';

/** A finished machine's name is kept for longer than any run that might start it again. */
const NAME_KEPT_SECONDS = 30 * 86_400;

const placeOf = (name: string): Place => ({ partition: 'machines', key: name });

export class LmdbShelf implements MachineShelf {
  readonly #starts: Database<MachineStart, string>;
  readonly #finished: Records;

  constructor(root: RootDatabase, store: Store) {
    this.#starts = root.openDB<MachineStart, string>({ name: 'machines', encoding: 'json' });
    this.#finished = new Records(store);
  }

  unfinished(): MachineStart[] {
    return [...this.#starts.getRange().map(({ value }) => value)];
  }

  async add(start: MachineStart): Promise<boolean> {
    const { name } = start;
    if (this.#starts.doesExist(name) || (await this.#finished.get(placeOf(name)))) return false;
    return this.#starts.ifNoExists(name, () => void this.#starts.put(name, start));
  }

  async finish(name: string): Promise<void> {
    const expires = Math.ceil(Date.now() / 1000) + NAME_KEPT_SECONDS;
    await Promise.all([this.#finished.put({ ...placeOf(name), expires }, true), this.#starts.remove(name)]);
  }
}
