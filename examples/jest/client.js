// A stand-in for your trading system: replace this file. It speaks just enough FIX 4.2 for the drill.
const { on } = require('node:events');
const { connect } = require('node:net');

const SOH = '\x01';
const SIDES = { buy: 1, sell: 2 };
const now = () => new Date().toISOString().replaceAll('-', '').replace('T', '-').slice(0, -1);

function encode(...parts) {
  const body = parts.flatMap(Object.entries).reduce((all, [tag, value]) => `${all}${tag}=${value}${SOH}`, '');
  const text = `8=FIX.4.2${SOH}9=${body.length}${SOH}${body}`;
  const sum = Buffer.from(text).reduce((total, byte) => total + byte, 0) % 256;
  return `${text}10=${String(sum).padStart(3, '0')}${SOH}`;
}

async function* decode(chunks) {
  let [rest, message] = ['', {}];
  for await (const [chunk] of chunks) {
    const fields = (rest + chunk).split(SOH);
    rest = fields.pop();
    for (const field of fields) {
      const [tag, value] = field.split(/=(.*)/s);
      message[tag] = value;
      if (tag !== '10') continue;
      yield message;
      message = {};
    }
  }
}

class Client {
  fills = [];
  position = 0;
  #sent = 0;

  constructor(port, compId) {
    this.compId = compId;
    this.socket = connect({ host: '127.0.0.1', port, noDelay: true });
    this.incoming = decode(on(this.socket, 'data', { close: ['close'] }));
  }

  logOn() {
    return this.#ask('A', { 98: 0, 108: 30 }, (reply) => reply[35] === 'A');
  }

  /** Resolves to the order's ClOrdID once the exchange has answered. With `replaces`, it takes that order's place. */
  async order({ symbol, side, qty, price, replaces }) {
    const id = `order-${this.#sent}`;
    const terms = { 11: id, 21: 1, 38: qty, 40: 2, 44: price, 54: SIDES[side], 55: symbol, 60: now() };
    const [type, fields] = replaces ? ['G', { ...terms, 41: replaces }] : ['D', terms];
    await this.#ask(type, fields, (reply) => reply[11] === id);
    return id;
  }

  /** The Heartbeat that answers a Test Request comes behind every report that was sent before it. */
  catchUp() {
    const id = `ping-${this.#sent}`;
    return this.#ask('1', { 112: id }, (reply) => reply[112] === id);
  }

  close() {
    this.socket.destroy();
  }

  async #ask(type, fields, isAnswer) {
    const header = { 34: ++this.#sent, 49: this.compId, 52: now(), 56: 'INET' };
    this.socket.write(encode({ 35: type }, header, fields));
    for (;;) {
      const { value: reply, done } = await this.incoming.next();
      if (done) throw new Error('The exchange closed the connection.');
      if (['1', '2'].includes(reply[150])) this.#fill(reply);
      if (isAnswer(reply)) return;
      if (['3', '5'].includes(reply[35])) throw new Error(`The exchange said: ${reply[58]}`);
    }
  }

  #fill({ 31: price, 32: qty, 54: side }) {
    this.fills.push({ qty: Number(qty), price });
    this.position += side === '1' ? Number(qty) : -Number(qty);
  }
}

module.exports = { Client };
