import { Engine } from '../../../shared/engine/engine.ts';
import { stepsOf } from '../../../shared/gateway/steps.ts';
import { defaultPort } from '../../../shared/market/port.ts';
import { timeOf } from '../../../shared/market/time.ts';
import { Account } from '../../../shared/protocols/entry/account.ts';
import { Desk } from '../../../shared/protocols/entry/checks.ts';
import { isOrderEvent } from '../../../shared/protocols/entry/sequencer.ts';
import { rulebookOn } from '../../../shared/rulebook/rulebook.ts';
import { readLooseSteps } from '../../../shared/scenario/loose.ts';
import { memoryRecords } from '../memory.ts';

export const SYMBOLS = ['ZVZZT', 'ZWZZT', 'ZXZZT'];
const CROWD = { ...defaultPort('FIX', 'CRWD'), name: 'CROWD' };

/** An account wired to real engines, whose events wait by symbol until the test delivers them. */
export function accountOnEngines(protocol, dialectFor, { date = '2017-11-20', ipo, lateOrders } = {}) {
  const port = { ...defaultPort(protocol), lateOrders };
  let time = 36_000e9;
  const records = memoryRecords();
  const securities = SYMBOLS.map((symbol) => ({
    symbol,
    previousClose: 100_000,
    tier: 2,
    group: 'control',
    listing: 'nasdaq',
    ipo,
  }));
  const pending = SYMBOLS.map(() => []);
  const events = SYMBOLS.map(() => []);
  const engines = securities.map(
    (security, index) =>
      new Engine({ security, date }, (event) => {
        pending[index].push(event);
        events[index].push(event);
      }),
  );
  const venue = {
    now: () => ({ date, time }),
    rulebook: () => rulebookOn(date),
    locate: (symbol) => SYMBOLS.indexOf(symbol) + 1 || undefined,
    firstSymbol: SYMBOLS[0],
    twiceMidpoint: () => null,
  };
  const desk = new Desk(port, venue);

  // Each step passes through the API's own reader, which throws for any that it would refuse.
  function apply(steps) {
    const context = { date, securities, ports: [port, CROWD] };
    for (const { symbol, command } of readLooseSteps(JSON.stringify({ steps }), context))
      engines[SYMBOLS.indexOf(symbol)].apply({ ...command, time });
  }
  const submit = (instruction, tag) => apply(stepsOf(instruction, protocol, 'P:', tag));
  const open = () =>
    new Account({
      records,
      desk,
      dialect: dialectFor(records, desk),
      seat: { idPrefix: 'P:' },
      idOf: (name) => `P:${name}`,
      log() {},
      submit,
      refused() {},
    });

  const exchange = {
    account: open(),
    messages: records.stream.messages,
    engines,
    events,
    /** Moves the clock, and plays steps in the first symbol. Their orders are another firm's. */
    play(at, steps = []) {
      time = timeOf(`${at.padEnd(8, ':00')}.000000000`);
      for (const engine of engines) engine.apply({ action: 'advance', time });
      for (const { order, ...step } of steps) {
        const symbol = step.circuitBreaker ? undefined : SYMBOLS[0];
        apply([{ symbol, ...step, order: order && { ...order, port: 'CROWD' } }]);
      }
    },
    restart() {
      exchange.account.flush();
      exchange.account = open();
    },
    /** One page: up to `count` events of one symbol. */
    deliver(index, count = Infinity) {
      for (const event of pending[index].splice(0, count))
        if (isOrderEvent(event)) exchange.account.observe(event, event.tag);
      exchange.account.caughtUp(pending.some(({ length }) => length > 0));
    },
    settle() {
      while (pending.some(({ length }) => length > 0)) SYMBOLS.forEach((_, index) => exchange.deliver(index));
    },
  };
  return exchange;
}
