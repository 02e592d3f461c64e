import { Allowances } from '../../shared/sandbox/allowances.ts';
import { Records } from '../../shared/sandbox/records.ts';
import { MemoryStore } from '../simulation/memory-store.ts';

const PLACE = { partition: 'p', key: 'count' };

it('loses less than is used, however many processes come and go', async () => {
  const records = new Records(new MemoryStore());
  for (let process = 0; process < 300; process++) {
    const allowances = new Allowances(records);
    for (let count = 0; count < 3; count++) expect(await allowances.take(PLACE, 0, 1, 1_000_000)).toBe(true);
  }
  // Each took shares of 1, 1 and 2.
  expect((await records.get(PLACE)).value.taken).toBe(300 * 4);
});

it('gives out exactly the limit to requests made at once, in few writes', async () => {
  const records = new Records(new MemoryStore());
  const allowances = new Allowances(records);
  const takes = await Promise.all(Array.from({ length: 1_610 }, () => allowances.take(PLACE, 0, 1, 1_600)));
  expect(takes.filter(Boolean)).toHaveLength(1_600);
  // Shares of 1, 1, 2 and 4, then 199 of 8.
  expect((await records.get(PLACE)).version).toBe(4 + 199);
});
