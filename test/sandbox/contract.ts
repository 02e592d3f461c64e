// What the sandbox needs of a store, a queue and a clock. Both sets of adapters are held to it.
import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Clock } from '../../shared/sandbox/clock.ts';
import { groupOf, type Delivery, type Queue } from '../../shared/sandbox/queue.ts';
import { Records } from '../../shared/sandbox/records.ts';
import { MAX_ITEM_BYTES, type Store } from '../../shared/sandbox/store.ts';

/** No matcher reads these queues, and the machines are real. */
export interface Adapters {
  store: Store;
  queue: Queue;
  clock: Clock;
  /** The next batch of any lane, or none if there is none yet. */
  receive(): Promise<Delivery[]>;
  settle(deliveries: Delivery[], retry: string[]): Promise<void>;
  close(): Promise<void>;
}

const unique = () => randomBytes(10).toString('hex');

export function adapterContract(name: string, open: () => Promise<Adapters>) {
  describe(`${name} adapters`, () => {
    let adapters: Adapters;
    beforeAll(async () => void (adapters = await open()));
    afterAll(() => adapters.close());
    describe('store', () => storeContract(() => adapters.store));
    describe('queue and clock', () => messageContract(() => adapters));
  });
}

function storeContract(store: () => Store) {
  let partition;
  beforeEach(() => void (partition = `contract/${unique()}`));
  const put = (key, version = 1, ifVersion?, data = Buffer.from(key)) =>
    store().put({ partition, key, version, data }, ifVersion);
  const keys = async (range) => (await store().list(partition, range)).map(({ key }) => key);

  it('gives back every byte of the largest item, with its version and expiry', async () => {
    const item = {
      partition,
      key: 'a',
      version: 7,
      data: randomBytes(MAX_ITEM_BYTES),
      expires: 4_000_000_000,
    };
    expect(await store().get(partition, 'a')).toBeNull();
    expect(await store().put(item)).toBe(true);
    const { data, ...rest } = (await store().get(partition, 'a'))!;
    expect(rest).toEqual({ partition, key: 'a', version: 7, expires: 4_000_000_000 });
    expect(Buffer.compare(data, item.data)).toBe(0);
  });

  it('writes only if the version holds', async () => {
    const outcomes = [
      await put('a', 2, 1),
      await put('a', 1, 0),
      await put('a', 5, 0),
      await put('a', 3, 2),
      await put('a', 2, 1),
    ];
    expect(outcomes).toEqual([false, true, false, false, true]);
    expect((await store().get(partition, 'a'))!.version).toBe(2);
  });

  it.each([0, 1])('lets one of several rivals write over version %i', async (version) => {
    if (version) await put('a');
    const won = await Promise.all(
      [0, 1, 2, 3, 4].map((rival) => put('a', version + 1, version, Buffer.of(rival))),
    );
    expect(won.filter(Boolean)).toHaveLength(1);
    expect((await store().get(partition, 'a'))!.data[0]).toBe(won.indexOf(true));
  });

  it('lists a range of one partition in order, both ends included', async () => {
    for (const key of ['b/2', 'a/1', 'b/10', 'b/1', 'c']) await put(key);
    await store().put({ partition: `${partition}0`, key: 'b/1', version: 1, data: Buffer.of(1) });
    expect(await keys({ from: 'b/1', to: 'b/2' })).toEqual(['b/1', 'b/10', 'b/2']);
    expect(await keys({ from: 'b/1 ', to: '~' })).toEqual(['b/10', 'b/2', 'c']);
    expect(await keys({ from: 'a/1', to: 'b/2', descending: true })).toEqual(['b/2', 'b/10', 'b/1', 'a/1']);
    expect(await keys({ from: 'b/', to: 'b/~', descending: true, limit: 1 })).toEqual(['b/2']);
    expect(await keys({ from: 'd', to: 'e' })).toEqual([]);
  });

  it('holds records larger than an item, and ranges longer than a page', async () => {
    const records = new Records(store());
    const values = [700_000, ...Array(5).fill(280_000)].map((bytes) => randomBytes(bytes).toString('base64'));
    for (const [index, value] of values.entries())
      await records.put({ partition, key: `big/${index}` }, value, 0);
    expect((await records.all(partition, 'big')).map((value, index) => value === values[index])).toEqual(
      Array(6).fill(true),
    );
  });
}

function messageContract(adapters: () => Adapters) {
  let address;
  beforeEach(
    () =>
      void (address = { format: 1, run: unique(), symbol: 'BRK.B', lane: adapters().queue.laneFor('BRK.B') }),
  );

  const send = (...messages) =>
    adapters().queue.send(messages.map((message) => ({ message, dedupId: unique() })));
  const wake = (dueAt, symbol = address.symbol) => ({
    ...address,
    symbol,
    lane: adapters().queue.laneFor(symbol),
    kind: 'wake',
    dueAt,
  });
  const start = (what) => ({ name: `${address.run}-${what}`, group: groupOf(address) });
  const period = (state, turn, waitSeconds = 0) => ({
    state,
    turn,
    waitSeconds,
    dueAt: Date.now() + waitSeconds * 1000,
  });

  /** Takes this test's next `count` messages. `retry` picks those of a batch that must come again. */
  async function take(count, retry = (_batch) => []) {
    const taken = [];
    while (taken.length < count) {
      const batch = await adapters().receive();
      const ours = batch
        .filter(({ group }) => group.startsWith(address.run))
        .map((each) => ({ ...each, message: JSON.parse(each.body) }));
      const again = retry(ours);
      taken.push(...ours.filter((each) => !again.includes(each)));
      if (batch.length === 0) await setTimeout(10);
      else
        await adapters().settle(
          batch,
          again.map(({ id }) => id),
        );
    }
    return taken;
  }
  const next = async () => {
    const taken = await take(1);
    expect(taken).toHaveLength(1);
    return taken[0].message;
  };

  it('keeps the order of each group, over several batches', async () => {
    const counts = Array.from({ length: 12 }, (_, count) => count);
    for (const count of counts) await send(wake(count), wake(count, 'ZVZZT'));
    const taken = await take(24);
    for (const symbol of ['BRK.B', 'ZVZZT']) {
      const group = taken.filter((each) => each.group === groupOf({ ...address, symbol }));
      expect(group.map(({ message }) => message)).toEqual(counts.map((count) => wake(count, symbol)));
    }
  });

  it('delivers a failed message again, before those behind it, and counts its attempts', async () => {
    for (const count of [1, 2, 3]) await send(wake(count));
    const taken = await take(3, (batch) => {
      const failed = batch.findIndex(({ message, attempt }) => message.dueAt === 2 && attempt === 1);
      return failed === -1 ? [] : batch.slice(failed);
    });
    expect(taken.map(({ message }) => message.dueAt)).toEqual([1, 2, 3]);
    expect(taken.slice(0, 2).map(({ attempt }) => attempt)).toEqual([1, 2]);
  });

  it('carries a message of 900 KB, in any script', async () => {
    const message = { ...wake(1), text: 'é😀\uffff\u0000'.padEnd(900_000, 'x') };
    await send(message);
    expect(JSON.stringify(await next()) === JSON.stringify(message)).toBe(true);
  });

  it("sends a timer's message when it is due, and starts a name only once", async () => {
    const { dueAt } = period('', 0, 2);
    const timer = { ...start('first'), dueAt, waitSeconds: 2, message: wake(1) };
    await adapters().clock.startTimer(timer);
    await adapters().clock.startTimer(timer);
    expect(await next()).toEqual(wake(1));
    expect(Date.now()).toBeGreaterThanOrEqual(dueAt);
    await adapters().clock.startTimer({ ...timer, dueAt: 0, waitSeconds: 0 });
    await adapters().clock.startTimer({ ...start('last'), ...period('', 0, 1), message: wake(2) });
    expect(await next()).toEqual(wake(2));
  });

  it("follows the matcher's answers through an auction, and takes a second answer calmly", async () => {
    const { clock } = adapters();
    const auction = {
      ...start('auction'),
      address,
      auction: 3,
      cause: 'pause',
      period: period('initial', 0),
    };
    await clock.startAuction(auction);
    await clock.startAuction(auction);
    const answers = [
      period('extended', 1),
      period('further', 2),
      period('further', 3),
      period('luld-close', 4),
      { state: 'released' },
    ];
    for (const [turn, answer] of answers.entries()) {
      const message = await next();
      expect(message).toEqual({
        ...address,
        kind: 'period-end',
        auction: 3,
        turn,
        token: expect.any(String),
      });
      await clock.answer(message.token, answer);
      await clock.answer(message.token, { state: 'stopped' });
    }
  });

  it('waits out a period, unless it is answered first', async () => {
    const { clock } = adapters();
    await clock.startAuction({
      ...start('auction'),
      address,
      auction: 1,
      cause: 'halt',
      period: period('initial', 0, 3600),
    });
    const watch = await next();
    expect(watch).toMatchObject({ kind: 'period-watch', turn: 0 });
    const short = period('extended', 1, 2);
    await clock.answer(watch.token, short);
    const [unanswered, end] = (await take(2)).map(({ message }) => message);
    expect([unanswered, end]).toMatchObject([
      { kind: 'period-watch', turn: 1 },
      { kind: 'period-end', turn: 1 },
    ]);
    expect(Date.now()).toBeGreaterThanOrEqual(short.dueAt);
    await clock.answer(unanswered.token, { state: 'released' });
    await clock.answer(end.token, { state: 'stopped' });
  });
}
