import { inbound42, outbound42 } from '../../shared/protocols/ouch/messages42.ts';
import { inbound50, outbound50 } from '../../shared/protocols/ouch/messages50.ts';
import { PacketReader, encodePacket } from '../../shared/protocols/soup/packets.ts';
import { Inbox, PASSWORD, dial } from './wire.ts';

/** A SoupBinTCP client. Its inbox holds the sequenced messages, decoded; `raw` has their bytes. */
export async function soupClient(port, decode = (bytes) => bytes) {
  const [inbox, packets, raw] = [new Inbox(), new Inbox(), []];
  const reader = new PacketReader();
  const { socket, closed } = await dial(port, (bytes) => {
    for (const packet of reader.read(bytes)) {
      if (packet.type !== 'S') packets.push(packet);
      else inbox.push(decode(raw[raw.push(packet.payload) - 1]));
    }
  });
  const sendPacket = (packet) => socket.write(encodePacket(packet));
  let heartbeat;
  void closed.then(() => [inbox.close(), packets.close(), clearInterval(heartbeat)]);
  return Object.assign(inbox, {
    raw,
    packets,
    socket,
    ended: closed,
    sendPacket,
    /** Resolves to the Login Accepted or Login Rejected packet. */
    login({ username = 'OUCH', password = PASSWORD, session = '', sequence = 1, heartbeats = true } = {}) {
      sendPacket({ type: 'L', username, password, session, sequence });
      if (heartbeats) heartbeat = setInterval(sendPacket, 1000, { type: 'R' }).unref();
      return packets.next();
    },
    drop: () => (socket.destroy(), closed),
  });
}

const ORDER = { side: 'B', shares: 100, stock: 'ZVZZT', display: 'Y', capacity: 'A', iso: 'N', cross: 'N' };
export const DEFAULTS_42 = { ...ORDER, tif: 99_999, firm: '', minQty: 0, customerType: ' ' };
export const DEFAULTS_50 = { ...ORDER, tif: '5', clOrdId: '' };

async function ouchClient(port, login, inbound, outbound, defaults) {
  const client = await soupClient(port, outbound.decode);
  const reply = await client.login(login);
  if (reply.type !== 'A') throw new Error(`The login was rejected with ${reply.reason}.`);
  const send = (message) => client.sendPacket({ type: 'U', payload: inbound.encode(message) });
  // A session starts with a System Event.
  if (reply.sequence === 1) await client.next();
  return Object.assign(client, {
    session: reply.session,
    sequence: reply.sequence,
    send,
    enter: (fields) => send({ type: 'O', ...defaults, ...fields }),
    replace: (fields) => send({ type: 'U', ...defaults, ...fields }),
    cancel: (token, shares = 0) => send({ type: 'X', token, shares }),
    modify: (token, side, shares) => send({ type: 'M', token, side, shares }),
  });
}

/** Logs in. Prices are whole numbers of $0.0001: `client.enter({ token: 'A1', price: 100_000 })`. */
export const ouch42 = (port, login = {}) => ouchClient(port, login, inbound42, outbound42, DEFAULTS_42);
/** As `ouch42`, with numbers for tokens and bigints for prices. */
export const ouch50 = (port, login = {}) => ouchClient(port, login, inbound50, outbound50, DEFAULTS_50);
