import { Duplex } from 'node:stream';
import { FixChannel } from '../../shared/protocols/fix/channel.ts';
import { FixDialect } from '../../shared/protocols/fix/dialect.ts';
import { MessageReader, decodeFix } from '../../shared/protocols/fix/message.ts';
import { FixSession } from '../../shared/protocols/fix/session.ts';
import { TAG } from '../../shared/protocols/fix/tags.ts';
import { WireError } from '../../shared/protocols/layout.ts';
import { elementsOf } from '../../shared/protocols/ouch/appendage.ts';
import { OuchDialect } from '../../shared/protocols/ouch/dialect.ts';
import { inbound42, outbound42 } from '../../shared/protocols/ouch/messages42.ts';
import { inbound50, outbound50 } from '../../shared/protocols/ouch/messages50.ts';
import { OUCH_42 } from '../../shared/protocols/ouch/version42.ts';
import { OUCH_50 } from '../../shared/protocols/ouch/version50.ts';
import { LIMITS } from '../../shared/protocols/session/limits.ts';
import { Line } from '../../shared/protocols/session/line.ts';
import { PacketReader, encodePacket } from '../../shared/protocols/soup/packets.ts';
import { decodeFrame } from '../../shared/protocols/wire/decode.ts';
import { Tap } from '../../shared/protocols/wire/tap.ts';
import { NOW, fixMessage, frame } from '../support/fix.ts';
import { DEFAULTS_42, DEFAULTS_50 } from '../support/ouch.ts';
import { seeded } from '../support/random.ts';
import { accountOnEngines } from './entry/exchange.ts';

const SEED = Number(process.env.SEED ?? 1);
const TRIES = 2000;
const TELLING_BYTES = [0, 1, 0x20, 0x7f, 0xff, ...Buffer.from('0369=ABCEHILMNOPQRSTUWXYy')];

function mutate(original, random) {
  let bytes = Buffer.from(original);
  for (let changes = random.between(0, 3); changes > 0 && bytes.length > 0; changes--) {
    const at = random.between(0, bytes.length - 1);
    if (random.chance(0.85))
      bytes[at] = random.chance(0.7) ? random.pick(TELLING_BYTES) : random.between(0, 255);
    else bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(random.between(0, bytes.length))]);
  }
  return bytes;
}

/** Any error but a WireError fails the test. */
function survives(decode) {
  try {
    decode();
    return true;
  } catch (error) {
    if (error instanceof WireError) return false;
    throw error;
  }
}

/** A message of each type, with its fields and any appendage left blank. */
function blanks(codec) {
  const sizes = [...'ABCDEFGIJKMNOPQRSTUX'].flatMap((type) =>
    codec.sizeOf(type) ? [[type, codec.sizeOf(type)]] : [],
  );
  const tails = [[], [0, 0], [0, 6, 5, 5, 0, 0, 0, 100], [0, 10, 9, 1, 0, 0, 0, 0, 0, 0, 0, 7]];
  const all = sizes.flatMap(([type, size]) =>
    tails.map((tail) => Buffer.from([type.charCodeAt(0), ...Buffer.alloc(size - 1), ...tail])),
  );
  return all.filter((bytes) => survives(() => codec.decode(bytes)));
}

test.each(Object.entries({ inbound42, outbound42, inbound50, outbound50 }))(
  '%s refuses damaged bytes, or decodes what encodes to them again',
  (_, codec) => {
    const [random, samples] = [seeded(SEED), blanks(codec)];
    let decoded = 0;
    for (let count = 0; count < TRIES; count++) {
      const bytes = mutate(random.pick(samples), random);
      if (!survives(() => codec.decode(bytes))) continue;
      decoded++;
      // An Enter Order of 4.2 gains its optional last byte.
      const again = codec.encode(codec.decode(bytes)).subarray(0, bytes.length);
      if (!again.equals(bytes)) expect(again).toEqual(bytes);
    }
    expect(decoded).toBeGreaterThan(TRIES / 4);
    expect(decoded).toBeLessThan(TRIES);
  },
);

const login = { type: 'L', username: 'OUCH', password: 'secret', session: '', sequence: 1 };
const SOUP = Buffer.concat(
  [login, { type: 'R' }, { type: 'U', payload: Buffer.from('data') }, { type: 'O' }].map(encodePacket),
);
const FIX = Buffer.concat([fixMessage('A', 1, { 95: 3, 96: 'a|b' }), fixMessage('0', 2)]);

test.each([
  ['SoupBinTCP', SOUP, () => new PacketReader(LIMITS.frameBytes), (packet) => packet],
  ['FIX', FIX, () => new MessageReader(LIMITS.frameBytes), decodeFix],
])('a damaged %s stream reads the same however it is split', (_, sample, newReader, decode) => {
  const random = seeded(SEED);
  const outcomes = new Set();
  for (let count = 0; count < TRIES; count++) {
    const bytes = mutate(sample, random);
    const [whole, split] = [() => bytes.length, () => random.between(1, 30)].map((sizeOfChunk) => {
      const [reader, found] = [newReader(), []];
      const clean = survives(() => {
        for (let at = 0; at < bytes.length;)
          for (const item of reader.read(bytes.subarray(at, (at += sizeOfChunk())))) found.push(decode(item));
      });
      outcomes.add(clean);
      return JSON.stringify([clean, found]);
    });
    if (whole !== split) expect(split).toBe(whole);
  }
  expect(outcomes.size).toBe(2);
});

test.each([
  ['ouch42', Buffer.concat([SOUP, ...samples42(1).map((payload) => encodePacket({ type: 'U', payload }))])],
  ['fix', FIX],
])('the wire log has every byte of a damaged %s stream', (protocol, sample) => {
  const random = seeded(SEED);
  for (let count = 0; count < TRIES / 4; count++) {
    const [bytes, frames] = [mutate(sample, random), []];
    const tap = new Tap(protocol, LIMITS.frameBytes, (found) => frames.push(...found));
    tap.heard(bytes);
    tap.closed();
    const raw = frames.map((each) => decodeFrame(each, protocol, 'secret').raw).join('');
    expect(raw).toHaveLength(protocol === 'fix' ? bytes.length : 2 * bytes.length);
  }
});

function samples42(count) {
  const terms = { ...DEFAULTS_42, token: `T${count}`, existing: `T${count - 1}`, price: 100_000 };
  const changes = [...'XMN'].map((type) => ({ ...terms, type, token: terms.existing }));
  return [...[...'OOOU'].map((type) => ({ ...terms, type })), ...changes].map(inbound42.encode);
}

function samples50(count, random) {
  const options = {
    firm: '',
    minQty: 100,
    maxFloor: 100,
    priceType: 'R',
    pegOffset: -100,
    discretionPrice: 100_100n,
  };
  const more = {
    postOnly: 'P',
    randomReserves: 100,
    route: 'SCAN',
    expireTime: 5,
    handleInst: 'I',
    userRefIdx: 0,
  };
  const appendage = elementsOf({ ...options, ...more }).filter(() => random.chance(0.06));
  const terms = { ...DEFAULTS_50, token: count, existing: count - 1, price: 100_000n, firm: '', appendage };
  const changes = [...'XM'].map((type) => ({ ...terms, type, token: terms.existing }));
  return [...[...'OOOUQC'].map((type) => ({ ...terms, type })), ...changes].map(inbound50.encode);
}

test.each([
  ['4.2', OUCH_42, outbound42, samples42],
  ['5.0', OUCH_50, outbound50, samples50],
])('every damaged OUCH %s request that decodes is dealt with', (_, version, outbound, samples) => {
  const random = seeded(SEED);
  const types = new Set();
  // In 5.0 one huge UserRefNum silences all that follow, so accounts are short-lived.
  for (let accounts = 0; accounts < 40; accounts++) {
    const exchange = accountOnEngines(
      'RASH',
      (records, desk) => new OuchDialect(version, records, desk, () => {}),
    );
    for (let count = 1; count <= 30; count++) {
      const sample = random.pick(samples(count, random));
      const bytes = random.chance(0.5) ? mutate(sample, random) : sample;
      if (survives(() => version.read(bytes))) exchange.account.receive(bytes);
      if (random.chance(0.5)) exchange.settle();
    }
    exchange.settle();
    expect(exchange.account.unanswered).toBe(0);
    for (const bytes of exchange.messages) types.add(outbound.decode(bytes).type);
  }
  expect([...types]).toEqual(expect.arrayContaining([...'AUCJM']));
});

const VALUES = [
  '',
  '0',
  '1',
  '2',
  '5',
  '6',
  '7',
  '-1',
  '0.5',
  '100',
  '10.00',
  '9'.repeat(19),
  'Y',
  'N',
  'M',
  'P R',
  'C',
  NOW,
  '20171399-25:61:00',
  '__proto__',
  '\xff',
];

test('a FIX session deals with any values in well-framed messages', () => {
  const random = seeded(SEED);
  const types = new Set();
  for (let sessions = 0; sessions < 80; sessions++) {
    let channel;
    const exchange = accountOnEngines(
      'FIX',
      (records, desk) => new FixDialect((channel = new FixChannel(records, 'FIX')), records, desk, () => {}),
    );
    const socket = new Duplex({ read() {}, write: (_bytes, _encoding, done) => done() });
    const line = new Line(socket, 'client', LIMITS, () => {});
    const receive = (message) => exchange.account.receive(message);
    const refused = (message, refusal) => exchange.account.record(message, refusal);
    const service = { channel, receive, refused, busy: () => false, connected() {}, disconnected() {} };
    line.attach(new FixSession(line, { admit: () => service }));
    socket.emit('data', fixMessage('A', 1, { 98: 0, 108: 0 }));
    for (let count = 1; count <= 25 && line.open; count++) {
      const fields = {
        11: count,
        41: count - 1,
        21: 1,
        55: 'ZVZZT',
        54: 1,
        38: 100,
        40: 2,
        44: 10,
        7: 1,
        16: 0,
        36: count,
        112: 1,
      };
      while (random.chance(0.6)) fields[random.pick(Object.values(TAG))] = random.pick(VALUES);
      const bytes = fixMessage(random.pick('DDDDDFGGG01234j?'), channel.nextIn, fields);
      const body = bytes.subarray(bytes.indexOf('35='), -7);
      socket.emit('data', random.chance(0.1) ? frame(mutate(body, random).toString('latin1')) : bytes);
      exchange.settle();
      channel.stream.commit();
    }
    socket.destroy();
    expect(exchange.account.unanswered).toBe(0);
    for (const bytes of exchange.messages) types.add(decodeFix(bytes).type);
  }
  expect([...types]).toEqual(expect.arrayContaining([...'03589j']));
});
