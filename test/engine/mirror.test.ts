// Percentages are not symmetric about a price, so the stock is cheap enough for the rules' fixed amounts to apply,
// the bands are scripted, and a run is compared only until the Plan computes bands of its own.
import { formatPrice, priceOf } from '../../shared/market/price.ts';
import { clock } from '../../shared/market/time.ts';
import { Auditor } from '../auditor/auditor.ts';
import { randomFlow, type Flow } from '../auditor/flow/index.ts';
import { forecast } from '../auditor/forecast.ts';
import { play, shrunkFault } from '../auditor/play.ts';
import { seeds } from './runs.ts';
import { difference } from './same-events.ts';

const CENTRE = 20_000;
const PRICES = 'price bid ask lower upper discretion ranked displayed reference far near'.split(' ');
const swaps = (text: string) =>
  new Map(
    text.split(' ').flatMap((pair) => [pair.split('/'), pair.split('/').reverse()] as [string, string][]),
  );
const KEYS = swaps(
  'bid/ask bidSize/askSize lower/upper above/below buy/sell buyFirm/sellFirm buyRef/sellRef buyShown/sellShown buyOpen/sellOpen',
);
const WORDS = swaps('buy/sell up/down below/above buys/sells');

function mirrorValue(key: string, value) {
  if (value === null || value === undefined) return value;
  if (PRICES.includes(key))
    return typeof value === 'string' ? formatPrice(2 * CENTRE - priceOf(value)) : 2 * CENTRE - value;
  if (key === 'changes') return mirror(value);
  return ['side', 'taker', 'direction', 'reason'].includes(key)
    ? value.replace(/\w+/g, (word) => WORDS.get(word) ?? word)
    : value;
}

/** The keys stay in their order, so that mirrored events compare as JSON. */
function mirror(record) {
  const from = (key) => KEYS.get(key) ?? key;
  return Object.fromEntries(Object.keys(record).map((key) => [key, mirrorValue(key, record[from(key)])]));
}

function symmetricFlow(seed: number): Flow {
  const { setup, commands } = randomFlow(seed, {
    days: 1,
    security: { previousClose: CENTRE, leverage: undefined },
    without: ['short', 'marketMakerPeg', 'wild', 'shock', 'strayPrint', 'review', 'cannotReopen'],
  });
  const inRange = (command) =>
    PRICES.every((key) => Math.abs((command[key] ?? command.changes?.[key] ?? CENTRE) - CENTRE) < 9_000);
  const bands = { action: 'bands', time: clock(9, 30), lower: CENTRE - 5000, upper: CENTRE + 5000 } as const;
  return { setup, commands: [bands, ...commands.filter(inRange)].sort((a, b) => a.time - b.time) };
}

/** A quote that is outside both bands straddles down, and the other direction would do as well. */
function withoutTwoWayStraddles(events) {
  const last = {};
  return events.map((event) => {
    last[event.type] = event;
    if (event.state !== 'straddle') return event;
    const [{ bid, ask }, { lower, upper }] = [last['nbbo'], last['bands']];
    const both = bid && ask && priceOf(bid) < priceOf(lower) && priceOf(ask) > priceOf(upper);
    return both ? { ...event, direction: null } : event;
  });
}

const tickOf = (flow: Flow) => (flow.setup.security.group === 'control' ? 100 : 500);

/** Of the indicators of the open and close, only the reference prices that can cap a late order are compared. */
function comparablePart(event) {
  if (event.type === 'shortSaleTest') return [];
  if (event.type !== 'imbalance' || !['open', 'close'].includes(event.kind)) return [event];
  return /:(28|50|55):00\./.test(event.time)
    ? [{ ...event, near: undefined, far: undefined, caps: true }]
    : [];
}

function comparable(flow: Flow) {
  const events = withoutTwoWayStraddles(play(flow)).flatMap(comparablePart);
  const end = events.findIndex(
    (event) =>
      (event.type === 'bands' && event.reason !== 'scripted-bands' && priceOf(event.reference) !== CENTRE) ||
      // Caps and collars round halves up.
      (event.caps && event.price && !event.side && priceOf(event.price) % tickOf(flow) !== 0) ||
      (event.type === 'collars' && priceOf(event.reference) % 100 !== 0) ||
      // A collar has a floor but no ceiling.
      (event.type === 'collars' &&
        Math.max(priceOf(event.upper) - CENTRE, CENTRE - priceOf(event.lower)) >= CENTRE - 1),
  );
  return events.slice(0, end < 0 ? undefined : end).map(({ seq: _seq, ...event }) => event);
}

/** The price of the last tie-break in the flow's cross or indicator at that moment. */
function anchorOf(flow: Flow, { type, kind, time }): number {
  const auditor = new Auditor(flow.setup);
  for (const command of flow.commands) auditor.command(command);
  for (const event of play(flow)) {
    if (event.type === type && event.time === time) break;
    auditor.event(event);
  }
  return forecast(auditor.market, kind).terms.anchor;
}

/** Of two prices equally near the anchor a cross takes the higher, so the runs part. */
function isTie(wanted, got, flow: Flow): boolean {
  if (!wanted?.kind || wanted.type !== got?.type || !wanted.price || !got.price) return false;
  const [lower, higher] = [priceOf(wanted.price), priceOf(got.price)];
  if (higher <= lower || wanted.qty !== got.qty || wanted.paired !== got.paired) return false;
  return higher - lower === tickOf(flow) || lower + higher === 2 * anchorOf(flow, got);
}

function mirrored(flow: Flow) {
  const image = { ...flow, commands: flow.commands.map(mirror) };
  const [wanted, got] = [comparable(flow).map(mirror), comparable(image)];
  const tie = wanted.findIndex((event, index) => isTie(event, got[index], image));
  return tie < 0 ? difference(wanted, got) : difference(wanted.slice(0, tie), got.slice(0, tie));
}

test.each(seeds(24, 3000))('random flow %i with its sides mirrored gives mirrored events', (seed) => {
  expect(shrunkFault(symmetricFlow(seed), mirrored)).toBe('');
});
