import { Engine } from '../../shared/engine/engine.ts';
import { hoursOn } from '../../shared/market/calendar.ts';
import { formatOptionalPrice, formatPrice } from '../../shared/market/price.ts';
import { formatTime, timeOf } from '../../shared/market/time.ts';
import { Auditor } from '../auditor/auditor.ts';
import { randomFlow } from '../auditor/flow/index.ts';
import type { Market } from '../auditor/market.ts';
import { seeds } from './runs.ts';

const prices = ({ ranked, displayed }) => ({
  ranked: formatPrice(ranked),
  displayed: formatOptionalPrice(displayed),
});
const byKey = (key) => (a, b) => (a[key] < b[key] ? -1 : 1);

const PERIODS = {
  'to-closing-cross': 'luld-close',
  'to-hybrid-close': 'hybrid-close',
  'pre-launch': 'pre-launch',
};

function depth(market: Market, sign) {
  const side = market.side(sign);
  const shown = new Set(side.places.flatMap(({ displayed }) => displayed ?? []));
  return [...shown]
    .sort((a, b) => sign * (b - a))
    .map((price) => ({ price: formatPrice(price), qty: side.shownAt(price) }));
}

function openOrders(market: Market) {
  return [...market.orders.values()].sort(byKey('id')).map(({ id, port, terms, open, held, places }) => ({
    id,
    firm: port.firm,
    port: port.name,
    side: terms.side,
    open,
    price: formatOptionalPrice(terms.price),
    held,
    pieces: places.map((place) => ({ ref: place.ref, qty: place.qty, ...prices(place) })).sort(byKey('ref')),
  }));
}

test.each(seeds(20, 4000))('the views agree with the events of random flow %i', (seed) => {
  const { setup, commands } = randomFlow(seed, { commands: 200 });
  const auditor = new Auditor(setup);
  const { market } = auditor;
  const last = {};
  let haltCause = '';
  const statuses = new Map<string, [firm: string, status: string]>();
  const engine = new Engine(setup, (event) => {
    auditor.event(event);
    last[event.type] = event;
    if (event.type === 'state' && event.state === 'halted') {
      const launched = !setup.security.ipo || last['trade'] !== undefined;
      haltCause = !launched ? 'ipo' : event.note?.startsWith('MWC') ? 'circuit-breaker' : 'halt';
    }
    if (event.type === 'rejected' && event.action === 'order')
      statuses.set(event.id, [event.firm, 'rejected']);
    if (event.type === 'replaced') statuses.set(event.id, [event.firm, 'replaced']);
    if (event.type === 'cancelled' && event.open === 0) statuses.set(event.id, [event.firm, 'cancelled']);
    if (event.type === 'trade' && event.buyOpen === 0) statuses.set(event.buy, [event.buyFirm, 'filled']);
  });

  commands.forEach((command, index) => {
    auditor.command(command);
    engine.apply(command);
    if (index % 10 > 0) return;
    const pick = (type, ...keys) => Object.fromEntries(keys.map((key) => [key, last[type]?.[key] ?? null]));
    const { auction, ...view } = engine.market();
    expect(view).toEqual({
      symbol: 'ZVZZT',
      date: engine.date,
      time: formatTime(command.time),
      session: market.session,
      state: market.state,
      nbbo: pick('nbbo', 'bid', 'ask'),
      bands: market.bands && pick('bands', 'reference', 'lower', 'upper'),
      bids: depth(market, 1),
      asks: depth(market, -1),
    });
    expect([engine.date, engine.time, engine.seq]).toEqual([market.date, command.time, market.seq]);
    if (!market.stopped || market.state === 'halted') expect(auction).toBeNull();
    const [state, collars] = [last['state'], last['collars']];
    const failed = last['processorNotice']?.seq > state?.seq;
    if (
      market.session !== 'closed' &&
      (market.state === 'quoting' || (state?.until && market.state === 'paused' && !failed))
    ) {
      const period = PERIODS[state.reason];
      const cause = market.state === 'paused' ? 'pause' : haltCause;
      if (collars?.seq > state.seq) {
        const { extension, until } = collars;
        expect(auction).toMatchObject({
          cause,
          period: period ?? ['initial', 'extended'][extension] ?? 'further',
          extension,
          ends: until,
          collars: pick('collars', 'reference', 'lower', 'upper'),
        });
      } else {
        const ends = state.until ?? formatTime(hoursOn(engine.date).end);
        expect(auction).toMatchObject({ cause, ends, collars: null, ...(period && { period }) });
      }
    }
    expect(engine.auction()).toEqual(auction && { ...auction, ends: timeOf(auction.ends) });

    const viewed = engine
      .openOrders()
      .map((order) => ({ ...order, pieces: order.pieces.toSorted(byKey('ref')) }));
    expect(viewed.sort(byKey('id'))).toEqual(openOrders(market));
    for (const { id, port, open, places } of market.orders.values()) {
      if (places.length > 1) continue;
      const where = places[0] ? prices(places[0]) : { ranked: null, displayed: null };
      expect([engine.order(port.firm, id), engine.portOf(port.firm, id)]).toEqual([
        { status: 'open', open, ...where },
        port.name,
      ]);
    }
  });

  const ended = [...statuses].map(([id, [firm]]) => [id, [firm, engine.order(firm, id)?.status]]);
  expect(ended).toEqual([...statuses]);
  expect([engine.order('ALFA', 'never'), engine.portOf('ALFA', 'never')]).toEqual([null, null]);
});
