import { Duplex } from 'node:stream';
import { LIMITS } from '../../../shared/protocols/session/limits.ts';
import { Line } from '../../../shared/protocols/session/line.ts';
import { memoryRecords } from '../memory.ts';

/** A line whose client reads only when it is told to. */
function slowLine(history) {
  const { stream } = memoryRecords();
  const [written, log, held] = [[], [], []];
  const write = (bytes, _, done) => void (written.push(...bytes), held.push(done));
  const socket = new Duplex({ read() {}, write, writableHighWaterMark: 1 });
  const line = new Line(socket, 'client', { ...LIMITS, backlog: 10 }, (text) => log.push(text));
  const append = (count) =>
    Array.from({ length: count }, () => stream.append(Buffer.of(stream.length % 256)));
  append(history);
  stream.commit();
  line.follow(stream, 1, Buffer.concat);
  afterwards.push(socket);
  return { stream, written, log, socket, append, read: () => held.shift()?.() };
}

const afterwards = [];
afterEach(() => afterwards.splice(0).forEach((socket) => socket.destroy()));

test('a message is not sent until it is stored', () => {
  const { stream, written, append } = slowLine(0);
  append(2);
  expect(written).toEqual([]);
  stream.commit();
  expect(written).toEqual([0, 1]);
});

test('a reader that falls too far behind is dropped', () => {
  const { stream, socket, log, append } = slowLine(1);
  append(10);
  stream.commit();
  expect(socket.destroyed).toBe(false);
  append(1);
  stream.commit();
  expect(socket.destroyed).toBe(true);
  expect(log).toEqual(['client: closed: the client is more than 10 messages behind']);
});

test("a long replay goes at the reader's pace, and is no backlog", async () => {
  const { written, socket, read } = slowLine(2000);
  expect(written.length).toBeLessThan(2000);
  while (written.length < 2000 && !socket.destroyed)
    await new Promise((resolve) => setImmediate(() => resolve(read())));
  expect(written).toEqual(Array.from({ length: 2000 }, (_, index) => index % 256));
});
