import {
  alpha,
  big64,
  char,
  layout,
  messageSet,
  u16,
  u48,
  u64,
  WireError,
} from '../../shared/protocols/layout.ts';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const sample = layout('Sample', { count: u16, name: alpha(4), flag: char, time: u48, ref: u64 });
const values = { count: 258, name: 'AB', flag: ' ', time: 2 ** 40 + 1, ref: 2 ** 53 - 1 };
const bytes = hex('0102 41422020 20 010000000001 001fffffffffffff');

test('lays fields end to end, big-endian', () => {
  expect(sample.size).toBe(21);
  expect(sample.encode(values)).toEqual(bytes);
  expect(sample.decode(bytes)).toEqual(values);
});

test('read ignores what follows, and decode does not', () => {
  const longer = Buffer.concat([hex('ff'), bytes, hex('ff')]);
  expect(sample.read(longer, 1)).toEqual(values);
  expect(() => sample.decode(longer)).toThrow(new WireError('Sample has 21 bytes, not 23'));
  expect(() => sample.read(longer, 3)).toThrow(new WireError('Sample has 21 bytes, not 20'));
});

test('an eight-byte number is exact or refused', () => {
  const large = hex('0020000000000001');
  expect(() => layout('Sample', { ref: u64 }).decode(large)).toThrow(
    new WireError('Sample, ref: 9007199254740993 is too large'),
  );
  expect(big64.read(large, 0)).toBe(9007199254740993n);
});

test.each([
  ['count', 65_536],
  ['count', 1.5],
  ['count', undefined],
  ['name', 'ABCDE'],
  ['name', '€'],
  ['ref', -1],
])('refuses to write %s = %p', (key, value) => {
  expect(() => sample.encode({ ...values, [key]: value })).toThrow();
});

test('a message set picks the layout by its first byte', () => {
  const set = messageSet('Demo', { A: { count: u16 }, b: {} });
  expect(set.decode(hex('41 0007'))).toEqual({ type: 'A', count: 7 });
  expect(set.encode({ type: 'b' })).toEqual(hex('62'));
  expect(() => set.decode(hex('1b'))).toThrow(new WireError('Demo has no message of type 0x1b'));
  expect(() => set.decode(hex(''))).toThrow(WireError);
});
