// Clients that do what the prompts of the shipped drills ask, and keep their position from the fills that they read.
import { fixClient } from './fix.ts';
import { ouch42, ouch50 } from './ouch.ts';
import { launch } from './wire.ts';

async function fixTrader({ ports }) {
  const client = await fixClient(ports.fix, { compId: 'ACME' });
  await client.logon();
  const fields = ({ id, side, qty, price }) => ({ 11: id, 54: side === 'buy' ? 1 : 2, 38: qty, 44: price });
  return {
    client,
    enter: (order) => client.order(fields(order)),
    replace: (old, order) => client.replace({ ...fields(order), 41: old.id }),
    cancel: (old, id) => client.cancel({ 11: id, 41: old.id }),
    fills: () => client.all.map((message) => Number(message[32] ?? 0)),
    // A heartbeat comes behind all that was sent before it was asked for.
    caughtUp(id) {
      client.send('1', { 112: id });
      return client.until((all) => all.some((message) => message[112] === String(id)));
    },
  };
}

function ouchTrader(logIn, protocol, token, price) {
  return async ({ ports, password }) => {
    const client = await logIn(ports[protocol], { username: 'ACME', password });
    const fields = (order) => ({
      token: token(order.id),
      side: order.side === 'buy' ? 'B' : 'S',
      shares: order.qty,
      price: price(Math.round(order.price * 10_000)),
    });
    return {
      client,
      enter: (order) => client.enter(fields(order)),
      replace: (old, order) => client.replace({ ...fields(order), existing: token(old.id) }),
      cancel: (old) => client.cancel(token(old.id)),
      fills: () => client.all.map(({ type, shares }) => (type === 'E' ? shares : 0)),
      // OUCH has no ping, but each order that these drills fill is filled whole.
      caughtUp: (_, count) => client.until((all) => all.filter(({ type }) => type === 'E').length >= count),
    };
  };
}

export const TRADERS = {
  fix: fixTrader,
  ouch42: ouchTrader(ouch42, 'ouch42', String, Number),
  ouch50: ouchTrader(ouch50, 'ouch50', Number, BigInt),
};

/** Logs in, and gives a function that carries out a prompt. `miscount` is added to the position that it believes in. */
export async function promptedClient(protocol, ready, { miscount = 0 } = {}) {
  const trader = await TRADERS[protocol](ready);
  let [id, last] = [0, null];
  return async (say) => {
    const [, verb, size, price] = /\b(Buy|Sell|Replace|Cancel)\b(?:\D*?(\d+|all)\b.*?at ([\d.]*\d))?/.exec(
      say,
    );
    if (verb === 'Cancel') return trader.cancel(last, ++id);
    if (size === 'all') await trader.caughtUp(id, 2);
    const qty =
      size === 'all' ? trader.fills().reduce((sum, shares) => sum + shares, miscount) : Number(size);
    const order = { id: ++id, side: verb === 'Replace' ? last.side : verb.toLowerCase(), qty, price };
    if (verb === 'Replace') trader.replace(last, order);
    else trader.enter(order);
    last = order;
  };
}

/** Starts the built `tickyard drill` in the format for programs. `lines` gives those of its standard output. */
export async function jsonDrill(args, env = {}) {
  const launched = launch(['drill', ...args, '--format', 'jsonl'], env);
  let text = '';
  launched.child.stdout.prependListener('data', (chunk) => (text += chunk));
  const lines = () =>
    text
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  const ofKind = (kind) => lines().filter(({ type }) => type === kind);
  const nth = (kind, index) => launched.output.until(() => ofKind(kind)[index], `${kind} ${index + 1}`);
  return { ...launched, lines, ofKind, nth, ready: await nth('ready', 0) };
}
