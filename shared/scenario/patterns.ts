import { ORDER_SIDES, ORDER_TYPES, REQUEST_KINDS } from '../market/commands.ts';
import { CROSS_KINDS, HELD_FOR, type EventOf, type EventType } from '../market/events.ts';
import { formatPrice } from '../market/price.ts';
import { CANCEL_REASONS, REASONS, REJECT_REASONS } from '../market/reasons/index.ts';
import { PILOT_GROUPS } from '../market/security.ts';
import { formatTime } from '../market/time.ts';
import { everyCitation } from '../rulebook/rulebook.ts';
import { Fault, type Path } from './fault.ts';
import { LIMITS } from './limits.ts';
import { isMapping } from './syntax/yaml.ts';
import type { EventPattern } from './types.ts';
import { DATE, expected, FLAG, ID, oneOf, orNull, PRICE, readValue, Refusal } from './values.ts';
import { SYMBOL, text, TIME, unknownKey, whole, type Kind } from './values.ts';

type Field = Kind<EventPattern[string]>;

/** Reads a number and spells it as events do, so that 19 matches "19.00". */
function spelled<In>(kind: Kind<number, In>, spell: (value: number) => string): Kind<string, In> {
  return {
    ...kind,
    read(written) {
      const value = kind.read(written);
      return typeof value === 'number' ? spell(value) : value;
    },
  };
}

export const PRICE_TEXT = spelled(PRICE, formatPrice);
const price = PRICE_TEXT;
const maybePrice = orNull(price);
const time = spelled(TIME, formatTime);
const count = whole(0);
const side = oneOf(['buy', 'sell']);
const auctionKind = oneOf([...CROSS_KINDS, 'extended-close']);

const rule = oneOf(everyCitation());
const causedBy = (reasons: object) => ({ reason: oneOf(Object.keys(reasons)), rule });
const caused = causedBy(REASONS);
const ofOrder = { id: ID, firm: ID };
const reply = { port: orNull(ID), tag: orNull(ID) };
const placed = {
  ...ofOrder,
  ...caused,
  side,
  qty: count,
  ranked: price,
  displayed: maybePrice,
  ref: count,
  piece: orNull<string, string>({
    what: '"reserve", or "display-1", "display-2" and so on',
    json: { type: 'string', pattern: '^(reserve|display-[0-9]+)$' },
    read: (name) => (/^(reserve|display-\d+)$/i.test(name) ? name.toLowerCase() : undefined),
  }),
  attributable: FLAG,
};
const limits = { reference: price, lower: price, upper: price };
const stamp = { seq: count, date: DATE, time, symbol: SYMBOL };

/** The compiler holds this table to the event types. */
type Fields = { [Type in EventType]: Record<Exclude<keyof EventOf<Type>, Unlisted>, Field> };
type Unlisted = keyof typeof stamp | 'type' | 'from';

// prettier-ignore
const FIELDS: Fields = {
  accepted: { ...ofOrder, ...reply, side: oneOf(ORDER_SIDES), qty: count, price: maybePrice, orderType: oneOf(ORDER_TYPES) },
  rejected: {
    ...ofOrder, ...reply, ...causedBy(REJECT_REASONS), note: orNull(text(LIMITS.nameLength)),
    action: oneOf([...REQUEST_KINDS, 'quote', 'print', 'bands', 'pause', 'halt', 'resume', 'circuitBreaker', 'launch', 'cannotReopen', 'review', 'nextDay']),
  },
  posted: { ...placed, reserve: orNull(count) },
  repriced: { ...placed, oldRef: count },
  held: {
    ...ofOrder, ...caused, side, qty: count, price: maybePrice,
    until: oneOf(HELD_FOR),
  },
  replaced: {
    ...ofOrder, ...reply, ...caused, newId: ID, open: count, side: oneOf(ORDER_SIDES), qty: count, price: maybePrice,
    priority: oneOf(['kept', 'lost']),
  },
  cancelled: { ...ofOrder, ...reply, ...causedBy(CANCEL_REASONS), qty: count, open: count, refusal: causedBy(REJECT_REASONS).reason },
  cancelPending: { ...ofOrder, ...reply, ...caused, leave: orNull(count) },
  replacePending: { ...ofOrder, ...reply, ...caused, newId: ID },
  adjusted: { ...ofOrder, ...caused, open: count, price },
  trade: {
    ...caused, match: count, price, qty: count, buy: ID, sell: ID, buyFirm: ID, sellFirm: ID,
    cross: orNull(auctionKind), taker: orNull(side), buyRef: orNull(count), sellRef: orNull(count),
    buyShown: FLAG, sellShown: FLAG, buyOpen: count, sellOpen: count,
  },
  routed: { ...ofOrder, ...caused, side, venue: ID, price, qty: count, open: count },
  quote: { venue: ID, bid: maybePrice, ask: maybePrice, bidSize: count, askSize: count },
  print: { price, qty: count },
  nbbo: { bid: maybePrice, ask: maybePrice },
  bands: { ...caused, ...limits },
  state: {
    ...caused, state: oneOf(['trading', 'limit', 'straddle', 'paused', 'halted', 'quoting']),
    direction: orNull(oneOf(['up', 'down'])), until: orNull(time), note: orNull(text(LIMITS.nameLength)),
  },
  session: { ...caused, session: oneOf(['pre-market', 'market', 'post-market', 'closed']) },
  collars: { ...caused, ...limits, extension: count, until: time },
  imbalance: {
    ...caused, kind: auctionKind, paired: count, imbalance: count, side: orNull(side), price: maybePrice,
    far: maybePrice, near: maybePrice, reference: maybePrice, lower: maybePrice, upper: maybePrice,
  },
  cross: { ...caused, kind: oneOf(CROSS_KINDS), price, qty: count },
  circuitBreaker: { ...caused, level: whole(1, 3) },
  processorNotice: { ...caused, notice: oneOf(['cannot-reopen']) },
  review: { ...caused, match: count, outcome: oneOf(['broken', 'stands', 'not-reviewable', 'late']) },
  shortSaleTest: { ...caused, status: oneOf(['triggered', 'carried-over', 'lifted']) },
  officialClose: { ...caused, price },
  pilotGroup: { ...caused, group: oneOf(PILOT_GROUPS) },
};

export const EVENT_TYPES = Object.keys(FIELDS) as EventType[];
const TYPE = oneOf(EVENT_TYPES);

/** The fields that a pattern may name in an event of this type. */
export function fieldsOf(type: EventType): Record<string, Field> {
  return { type: TYPE, ...FIELDS[type], ...stamp };
}

/** Checks keys and values against the event types, since a slip would make a `none` pass for no reason. */
export function readPattern(written: unknown, at: Path): EventPattern {
  if (!isMapping(written) || Object.keys(written).length === 0)
    throw new Fault(expected('a pattern such as { type: trade }', written).problem, at);
  const type = written.type === undefined ? undefined : readValue(TYPE, written.type);
  if (type instanceof Refusal) throw new Fault(type.problem, [...at, 'type']);

  // Without a type, each key narrows the types that the pattern could match.
  let candidates = (type ? [type] : EVENT_TYPES).map(fieldsOf);
  const pattern: EventPattern = {};
  for (const [key, value] of Object.entries(written)) {
    const having = candidates.filter((fields) => Object.hasOwn(fields, key));
    if (having.length === 0) throw new Fault(unknownKey(key, candidates.flatMap(Object.keys)), [...at, key]);
    const readings = having.map((fields) => readValue(fields[key] as Field, value));
    candidates = having.filter((_, index) => !(readings[index] instanceof Refusal));
    if (candidates.length === 0) throw new Fault((readings[0] as Refusal).problem, [...at, key]);
    pattern[key] = readings.find((reading) => !(reading instanceof Refusal)) as EventPattern[string];
  }
  return pattern;
}
