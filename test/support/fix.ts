import { Inbox, dial } from './wire.ts';

// It shares no code with the gateway, so that a slip in the codec cannot cancel itself out.

export function frame(body) {
  const head = `8=FIX.4.2|9=${body.length}|${body}`.replaceAll('|', '\x01');
  const sum = Buffer.from(head, 'latin1').reduce((total, byte) => total + byte, 0) % 256;
  return Buffer.from(`${head}10=${String(sum).padStart(3, '0')}\x01`, 'latin1');
}

export const NOW = '20171120-15:00:00';

/** Fields are keyed by tag. One that is undefined is left out. */
export function fixMessage(type, number, fields = {}, compId = 'FIX') {
  const all = Object.entries({ 49: compId, 56: 'INET', 34: number, 52: NOW, ...fields });
  const given = all.filter(([, value]) => value !== undefined);
  return frame(`35=${type}|${given.map(([tag, value]) => `${tag}=${value}|`).join('')}`);
}

const ORDER = { 21: 1, 55: 'ZVZZT', 54: 1, 38: 100, 40: 2 };

/** A FIX client that leaves the session's logic to the test. `number` is that of its next message. */
export async function fixClient(port, { compId = 'FIX', number = 1 } = {}) {
  const inbox = new Inbox();
  let rest = '';
  const { socket, closed } = await dial(port, (bytes) => {
    // eslint-disable-next-line no-control-regex
    const messages = (rest + bytes.toString('latin1')).split(/\x0110=\d{3}\x01/);
    rest = messages.pop();
    for (const text of messages)
      inbox.push(Object.fromEntries(text.split('\x01').map((field) => field.split(/=(.*)/s, 2))));
  });
  void closed.then(() => inbox.close());
  const send = (type, fields = {}) =>
    socket.write(fixMessage(type, fields[34] ?? client.number++, fields, compId));
  const client = Object.assign(inbox, {
    number,
    socket,
    ended: closed,
    send,
    logon: (fields = {}) => (send('A', { 98: 0, 108: 600, ...fields }), inbox.next()),
    order: (fields) => send('D', { ...ORDER, ...fields }),
    replace: (fields) => send('G', { ...ORDER, ...fields }),
    cancel: (fields) => send('F', { 55: 'ZVZZT', 54: 1, 38: 100, ...fields }),
    drop: () => (socket.destroy(), closed),
  });
  return client;
}
