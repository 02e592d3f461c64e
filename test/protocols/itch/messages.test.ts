import { InputError } from '../../../shared/market/input.ts';
import { RecordReader, toRecords } from '../../../shared/protocols/itch/file.ts';
import { itch } from '../../../shared/protocols/itch/messages.ts';
import { WireError } from '../../../shared/protocols/layout.ts';
import { seeded } from '../../support/random.ts';
import { damage, inChunks, itchRecords } from '../recordings.ts';

/** Each message's length, from the TotalView-ITCH 5.0 specification. */
// prettier-ignore
const SIZES = {
  S: 12, R: 39, H: 25, Y: 20, L: 26, V: 35, W: 12, K: 28, J: 35, h: 21, A: 36, F: 40,
  E: 31, C: 36, X: 23, D: 19, U: 35, P: 44, Q: 40, B: 19, I: 50, N: 20, O: 48,
};

function randomMessage(random, type = random.pick(Object.keys(SIZES))) {
  // Mostly zeros, so that many eight-byte numbers are small enough to read.
  const bytes = Buffer.from(
    Array.from({ length: SIZES[type] }, () => (random.chance(0.6) ? 0 : random.between(0, 255))),
  );
  bytes.write(type);
  return bytes;
}

function decoded(bytes) {
  try {
    return [itch.decode(bytes)];
  } catch (error) {
    if (error instanceof WireError) return [];
    throw error;
  }
}

test.each(Object.entries(SIZES))('message %s has %i bytes, and each survives a round trip', (type, size) => {
  const random = seeded(size);
  const samples = Array.from({ length: 200 }, () => randomMessage(random, type));
  const readable = samples.filter((bytes) => decoded(bytes).length === 1);
  expect(itch.sizeOf(type)).toBe(size);
  expect(readable.length).toBeGreaterThan(10);
  expect(readable.map((bytes) => itch.encode(itch.decode(bytes)))).toEqual(readable);
});

test('an Add Order is laid out as the specification says', () => {
  const message = {
    type: 'A',
    locate: 2,
    tracking: 0,
    time: 36e12,
    ref: 7,
    side: 'S',
    shares: 300,
    stock: 'ZVZZT',
    price: 169_000,
  };
  const fields = [
    '41',
    '0002',
    '0000',
    '20bde7364000',
    '0000000000000007',
    '53',
    '0000012c',
    '5a565a5a54202020',
    '00029428',
  ];
  expect(itch.encode(message).toString('hex')).toBe(fields.join(''));
});

test('a file gives the same records however it is split, and may end with an empty record', () => {
  const random = seeded(1);
  const messages = Array.from({ length: 300 }, () => decoded(randomMessage(random))).flat();
  const file = Buffer.concat([toRecords(messages), Buffer.alloc(2)]);
  for (const size of [1, 2, 3, 37, 4096]) {
    const reader = new RecordReader();
    const records = inChunks(file, size).flatMap((chunk) => [...reader.read(chunk)]);
    reader.end();
    expect(records.map(itch.decode)).toEqual(messages);
  }
});

test('fuzz: damaged messages decode or throw a WireError', () => {
  const random = seeded(2);
  const results = Array.from({ length: 20_000 }, () => decoded(damage(random, randomMessage(random))).length);
  expect(new Set(results)).toEqual(new Set([0, 1]));
});

test('fuzz: a damaged file is read, or refused with its place', async () => {
  const random = seeded(3);
  const header = { locate: 1, tracking: 0, time: 36e12 };
  const file = toRecords([
    { type: 'A', ...header, ref: 1, side: 'B', shares: 300, stock: 'ZVZZT', price: 100_000 },
    { type: 'E', ...header, ref: 1, shares: 100, match: 1 },
    { type: 'U', ...header, ref: 1, newRef: 2, shares: 100, price: 100_100 },
    { type: 'H', ...header, stock: 'ZVZZT', state: 'P', reserved: ' ', reason: 'LUDP' },
    { type: 'D', ...header, ref: 2 },
  ]);
  let refused = 0;
  for (let round = 0; round < 3000; round++) {
    await itchRecords(damage(random, file), random.pick([undefined, 'OTHER'])).catch((error) => {
      if (
        !(error instanceof InputError) ||
        !/^day\.itch: message \d+, at byte \d+: [ -~]+$/.test(error.message)
      )
        throw error;
      refused++;
    });
  }
  expect(refused).toBeGreaterThan(1000);
  expect(refused).toBeLessThan(3000);
});
