import { Engine } from '../../../shared/engine/engine.ts';
import { stepsOf } from '../../../shared/gateway/steps.ts';
import { defaultPort } from '../../../shared/market/port.ts';
import { Account } from '../../../shared/protocols/entry/account.ts';
import { Desk } from '../../../shared/protocols/entry/checks.ts';
import { isOrderEvent } from '../../../shared/protocols/entry/sequencer.ts';
import { readLooseSteps } from '../../../shared/scenario/loose.ts';
import { memoryRecords } from '../memory.ts';

export const SYMBOLS = ['ZVZZT', 'ZWZZT', 'ZXZZT'];
const NOW = { date: '2017-11-20', time: 36_000e9 };

/** An account wired to real engines, whose events wait by symbol until the test delivers them. */
export function accountOnEngines(protocol, dialectFor) {
  const port = defaultPort(protocol);
  const records = memoryRecords();
  const securities = SYMBOLS.map((symbol) => ({
    symbol,
    previousClose: 100_000,
    tier: 2,
    group: 'control',
    listing: 'nasdaq',
  }));
  const pending = SYMBOLS.map(() => []);
  const events = SYMBOLS.map(() => []);
  const engines = securities.map(
    (security, index) =>
      new Engine({ security, date: NOW.date }, (event) => {
        pending[index].push(event);
        events[index].push(event);
      }),
  );
  const venue = {
    now: () => NOW,
    locate: (symbol) => SYMBOLS.indexOf(symbol) + 1 || undefined,
    firstSymbol: SYMBOLS[0],
    twiceMidpoint: () => null,
  };
  const desk = new Desk(port, venue);

  // Each step passes through the API's own reader, which throws for any that it would refuse.
  function submit(instruction, tag) {
    const body = JSON.stringify({ steps: stepsOf(instruction, protocol, 'P:', tag) });
    for (const { symbol, command } of readLooseSteps(body, { date: NOW.date, securities, ports: [port] }))
      engines[SYMBOLS.indexOf(symbol)].apply({ ...command, time: NOW.time });
  }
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
