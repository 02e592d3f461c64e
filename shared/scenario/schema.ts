import * as z from 'zod/mini';
import { isDate } from '../market/calendar.ts';
import { ORDER_SIDES, ORDER_TYPES, PEGS, REQUEST_KINDS, TIMES_IN_FORCE } from '../market/commands.ts';
import type { DeclineLevel, Expiry, TimeInForce } from '../market/commands.ts';
import { AFTER_CROSS, AFTER_LOCK, CORPORATE_ACTIONS, LATE_ORDERS } from '../market/port.ts';
import { PROTOCOLS, SELF_MATCH } from '../market/port.ts';
import { formatPrice, type Price } from '../market/price.ts';
import { REJECT_REASONS, type RejectReason } from '../market/reasons/index.ts';
import { LISTINGS, PILOT_GROUPS } from '../market/security.ts';
import { DAY, HOUR, MILLISECOND, type MarketTime } from '../market/time.ts';
import { BASELINE } from '../rulebook/baseline.ts';
import { LIMITS } from './limits.ts';
import { PRICE_TEXT } from './patterns.ts';
import { bareNumber, parseAdvance, parseClock, parseDuration } from './spellings.ts';
import type { EventPattern } from './types.ts';
import { CLOCK_PATTERN, DATE, described, expected, FLAG, ID, list, mapping, MARKET_PRICE } from './values.ts';
import { oneOf, optional, orNull, PRICE, required, SIGNED_PRICE, SYMBOL, text } from './values.ts';
import { CALENDAR_DATE, TRADING_DATE, whole, type Kind } from './values.ts';

const ADVANCE_PATTERN = '\\+( ?[0-9.]+(h|m|s|ms|us|ns))+';

const AT: Kind<MarketTime | { advance: MarketTime }, string> = {
  what: 'a time such as "10:00:00", or an advance such as +15s',
  json: { type: 'string', pattern: `^(${CLOCK_PATTERN}|${ADVANCE_PATTERN})$` },
  read(written) {
    const advance = written.includes('+') ? parseAdvance(written) : null;
    return advance === null ? (parseClock(written) ?? undefined) : { advance };
  },
};

/** Real time, in milliseconds. */
const WITHIN: Kind<number, string> = {
  what: `a length of time from 1ms to ${LIMITS.withinHours}h, such as 30s`,
  json: { type: 'string', pattern: '^\\+?( ?[0-9.]+(h|m|s|ms))+$' },
  read(written) {
    const nanos = parseDuration(written) ?? 0;
    const fits = nanos >= MILLISECOND && nanos <= LIMITS.withinHours * HOUR;
    return fits ? Math.ceil(nanos / MILLISECOND) : undefined;
  },
};

function parseExpiry(written: string): Expiry | undefined {
  const after = parseAdvance(written);
  if (after !== null) return after <= DAY ? { after } : undefined;
  const [, date = '', clock = ''] = /^(\d{4}-\d\d-\d\d) at (.+)$/.exec(written) ?? [];
  const time = parseClock(clock);
  return time !== null && isDate(date) ? { date, time } : undefined;
}

const NAMED_TIF = oneOf(TIMES_IN_FORCE);
const TIF: Kind<TimeInForce | Expiry, string> = {
  what: `${NAMED_TIF.what}, a time of day, or a life of up to +24h`,
  json: {
    anyOf: [
      NAMED_TIF.json,
      {
        type: 'string',
        pattern: `^(([0-9]{4}-[0-9]{2}-[0-9]{2} at )?(${CLOCK_PATTERN})|${ADVANCE_PATTERN})$`,
      },
    ],
  },
  read: (written) => NAMED_TIF.read(written) ?? parseClock(written) ?? parseExpiry(written),
};

const ORDER_TYPE = oneOf([...ORDER_TYPES, 'limit', 'market']);

const ISO: Kind<boolean | 'trade-at', boolean | 'trade-at'> = {
  what: 'true, false or trade-at',
  json: { enum: [true, false, 'trade-at'] },
  read: (written) => (written.toLowerCase() === 'trade-at' ? 'trade-at' : FLAG.read(written)),
};

const DIVIDEND: Kind<string, number | string> = {
  what: 'dollars a share, such as 0.125',
  json: PRICE.json,
  read(written) {
    const amount = bareNumber(written).replace(/^\./, '0.');
    return /^\d{1,6}(\.\d{1,12})?$/.test(amount) ? amount : undefined;
  },
};

const SPLIT: Kind<{ newShares: number; oldShares: number }, string> = {
  what: 'new shares to old, such as "3:2"',
  json: { type: 'string', pattern: '^[1-9][0-9]*:[1-9][0-9]*$' },
  read(written) {
    const parts = /^([1-9]\d{0,4})(?: ?[:/] ?|[- ]for[- ])([1-9]\d{0,4})$/i.exec(written.trim());
    return parts ? { newShares: Number(parts[1]), oldShares: Number(parts[2]) } : undefined;
  },
};

const LEVEL: Kind<DeclineLevel, DeclineLevel> = {
  what: '1, 2 or 3',
  json: { enum: [1, 2, 3] },
  read: (written) => whole(1, 3).read(written) as DeclineLevel | undefined,
};

const IPO_BAND: Kind<Price, number | string> = {
  ...PRICE,
  what: `dollars, from 0 to ${formatPrice(BASELINE.widestIpoBand)}`,
  read(written) {
    const band = PRICE.read(written);
    return typeof band === 'number' && band <= BASELINE.widestIpoBand ? band : undefined;
  },
};

const SHARES = whole(0);
const MARKET_SHARES = (least: number) => whole(least, 1_000_000_000);

const request = {
  id: required(ID, "The order's id, unique per firm and symbol."),
  port: optional(
    ID,
    'The port that sends it. Default: FIX for an order, otherwise the port that entered the id.',
  ),
  tag: optional(ID, 'Any text. The event that answers this request repeats it.'),
};

const correctsError = optional(
  FLAG,
  'Asks to correct a legitimate error, which is allowed for a while after an on-close order is locked in.',
);

const terms = {
  price: optional(orNull(PRICE), 'The limit. An order without one is a market order, unless it is pegged.'),
  type: optional(
    ORDER_TYPE,
    'The order type of Rule 4702, or plainly limit or market. Default: price-to-comply.',
  ),
  tif: optional(
    TIF,
    'The time in force, or when the order expires: a time, +30s from its arrival, or a date and time. Default: day.',
  ),
  attributable: optional(FLAG, "Shows the firm's name with the order."),
  peg: optional(
    oneOf(PEGS),
    'Follows the NBBO: its midpoint, the same side (primary) or the other (market).',
  ),
  offset: optional(SIGNED_PRICE, 'Dollars from the pegged price; positive is more aggressive.'),
  display: optional(SHARES, 'The shown size of an order with Reserve Size.'),
  displayRange: optional(SHARES, 'Makes each shown size random, within this many shares of display.'),
  minQty: optional(SHARES, 'The Minimum Quantity.'),
  discretion: optional(PRICE, 'The far end of the discretionary range, as a price.'),
  iso: optional(ISO, 'Marks an Intermarket Sweep Order, or a Trade-at one.'),
  routable: optional(FLAG, "Lets the order take other venues' quotes."),
  forHaltCross: optional(FLAG, 'Refuses the order unless the stock is paused or halted.'),
};

/** Patterns are read by `readPattern`, from the same table that gives their JSON Schema. */
export const pattern = z.unknown() as z.ZodMiniType<unknown, EventPattern>;
const patterns = (description: string) => z.optional(described(list(pattern, LIMITS.patterns), description));

const action = <Shape extends z.core.$ZodLooseShape>(description: string, shape: Shape) =>
  z.optional(described(mapping(shape), description));
/** One that needs no fields may be left empty, as `resume:`. */
const bareAction = <Shape extends z.core.$ZodLooseShape>(description: string, shape: Shape) =>
  z.optional(described(z.nullable(mapping(shape)), description));

const ACTION_SHAPES = {
  order: action('Enters an order.', {
    ...request,
    side: required(oneOf(ORDER_SIDES)),
    qty: required(SHARES, 'Shares.'),
    ...terms,
    orReject: optional(FLAG, 'Rejects a market-hours order that comes after the close, as FIX does.'),
  }),
  cancel: action('Cancels an order, or part of it.', {
    ...request,
    leave: optional(SHARES, 'Shares to keep open, with their priority. Default: 0.'),
    total: optional(SHARES, 'In place of leave: the size to keep, fills included, as OUCH states it.'),
    correctsError,
  }),
  replace: action('Changes an order. A term that is left out stays as it is.', {
    ...request,
    newId: optional(ID, 'Its id from now on. Without one, the order is modified in place.'),
    side: optional(oneOf(ORDER_SIDES)),
    qty: optional(SHARES, 'The new total, fills included.'),
    ...terms,
    orCancel: optional(FLAG, 'Cancels the order if the new terms are refused, as OUCH does.'),
    countsSelfMatch: optional(
      FLAG,
      'qty also includes the shares that self-match prevention took, as OUCH states it.',
    ),
    correctsError,
  }),
  refused: action('A request that a gateway refused. It gives a rejected event, and changes no order.', {
    ...request,
    action: optional(oneOf(REQUEST_KINDS), 'What was asked for. Default: order.'),
    reason: required(oneOf(Object.keys(REJECT_REASONS) as RejectReason[]), 'Why it was refused.'),
    note: optional(text(LIMITS.nameLength), 'The cause in words.'),
  }),
  quote: bareAction("Another venue's protected quote. It replaces that venue's last.", {
    venue: optional(ID, 'Default: AWAY.'),
    bid: optional(orNull(MARKET_PRICE), 'Left out, the venue has no bid.'),
    ask: optional(orNull(MARKET_PRICE), 'Left out, the venue has no offer.'),
    bidSize: optional(MARKET_SHARES(0), 'Shares. Default: 100.'),
    askSize: optional(MARKET_SHARES(0), 'Shares. Default: 100.'),
  }),
  print: action('A trade on another venue.', {
    price: required(MARKET_PRICE),
    qty: optional(MARKET_SHARES(1), 'Shares. Default: 100.'),
  }),
  bands: action('Price Bands from the Processor. They hold until the next bands or reopening.', {
    lower: required(PRICE),
    upper: required(MARKET_PRICE),
  }),
  pause: optional(oneOf(['up', 'down']), 'A Trading Pause now, at the upper or lower band in force.'),
  halt: bareAction('A regulatory halt.', {
    reason: optional(text(LIMITS.nameLength), 'Your words or a halt code. Default: T1.'),
  }),
  resume: bareAction('Starts the Display Only Period of a regulatory halt or an IPO.', {}),
  launch: bareAction("The underwriter approves an IPO's price, in its Pre-Launch Period.", {
    price: optional(MARKET_PRICE, 'The Expected Price. Default: the price at which the cross would run now.'),
    above: optional(IPO_BAND, 'How far above that the cross may be. Default: 0.'),
    below: optional(IPO_BAND, 'How far below that the cross may be. Default: 0.'),
  }),
  circuitBreaker: action('A market-wide circuit breaker. It halts every symbol, so its step names none.', {
    level: required(LEVEL, 'For a fall of 7%, 13% or 20% in the S&P 500.'),
  }),
  cannotReopen: bareAction('A systems fault keeps the exchange from reopening this pause.', {}),
  review: action('A clearly erroneous filing.', { match: required(whole(1), "The trade's match number.") }),
  nextDay: bareAction('Runs the day to its end, and starts another at 04:00.', {
    date: optional(TRADING_DATE, 'Default: the next trading day.'),
    dividend: optional(DIVIDEND, "Dollars a share, for the step's symbol."),
    split: optional(SPLIT, "New shares to old, for the step's symbol."),
  }),
  expect: action("Checks the symbol's events since its last expect, and an order as it now stands.", {
    events: patterns('Patterns that must be found, in this order.'),
    none: patterns('Patterns that must be absent.'),
    order: action('An order as it now stands.', {
      id: request.id,
      port: optional(ID, 'Needed only if two firms used the id.'),
      open: optional(SHARES, 'Shares still open.'),
      ranked: optional(orNull(PRICE_TEXT), 'The price at which it is ranked; null off the book.'),
      displayed: optional(orNull(PRICE_TEXT), 'The price at which it is shown; null if hidden.'),
      status: optional(oneOf(['open', 'filled', 'cancelled', 'replaced', 'rejected'])),
    }),
  }),
  await: action("Holds a live run's clock until its events have come. Played at once, it is an expect.", {
    events: described(list(pattern, LIMITS.patterns), 'Patterns to wait for, in this order.'),
    none: patterns('Patterns that must be absent when the wait ends.'),
    say: optional(text(LIMITS.promptLength), 'What the client should do.'),
    within: optional(WITHIN, 'How long to wait, in real time. Default: 30s.'),
  }),
};

export const ACTIONS = Object.keys(ACTION_SHAPES) as (keyof typeof ACTION_SHAPES)[];

export const stepSchema = mapping({
  at: optional(AT, 'Eastern time, or an advance such as +15s. Without it the time stays.'),
  symbol: optional(SYMBOL, 'Needed if the scenario has more than one.'),
  ...ACTION_SHAPES,
});

const TIER: Kind<1 | 2, 1 | 2> = {
  what: '1 or 2',
  json: { enum: [1, 2] },
  read: (written) => whole(1, 2).read(written) as 1 | 2 | undefined,
};

const LEVERAGE: Kind<number, number | string> = {
  what: `a ratio from 1 to ${LIMITS.leverage} with at most two decimals, or its negative, such as 3 or -1.5`,
  json: { type: ['number', 'string'] },
  read(written) {
    const ratio = /^([+-]?\d{1,2}(?:\.\d{1,2}0*)?)x?$/i.exec(written.trim())?.[1];
    const size = Math.abs(Number(ratio));
    return size >= 1 && size <= LIMITS.leverage ? Number(ratio) : undefined;
  },
};

export const securitySchema = mapping({
  previousClose: optional(MARKET_PRICE, "The last trading day's official close. Only an IPO has none."),
  ipoPrice: optional(MARKET_PRICE, "In place of previousClose: an IPO's offering price. It starts halted."),
  tier: optional(TIER, 'The Limit Up-Limit Down tier. Default: 2.'),
  group: optional(oneOf(PILOT_GROUPS), 'The Tick Size Pilot group. Default: control.'),
  listing: optional(oneOf(LISTINGS), 'Only a Nasdaq-listed stock has auctions here. Default: nasdaq.'),
  leverage: optional(
    LEVERAGE,
    "A leveraged product's ratio. In Tier 2 it multiplies the width of the bands.",
  ),
});

const portSchema = mapping({
  protocol: optional(oneOf(PROTOCOLS), 'Default: the protocol that the port is named after, or FIX.'),
  firm: optional(ID, 'Default: TEST.'),
  name: optional(ID, 'What events call the port, if not its key. Two firms can so each have a FIX.'),
  marketMaker: optional(FLAG, 'Whether the firm is a registered market maker.'),
  afterLock: optional(oneOf(AFTER_LOCK), 'When the quote that an order locked moves away. Default: stay.'),
  afterCross: optional(oneOf(AFTER_CROSS), 'When the quote that an order crossed moves away. Default: keep.'),
  selfMatch: optional(oneOf(SELF_MATCH), 'When an order would trade with its own firm. Default: allow.'),
  corporateActions: optional(oneOf(CORPORATE_ACTIONS), 'On a dividend or split. Default: cancel.'),
  lateOrders: optional(
    oneOf(LATE_ORDERS),
    'When a late limit-on-open or limit-on-close order is beyond its cap. Default: reprice.',
  ),
  extendedClose: optional(
    FLAG,
    'Whether unfilled limit-on-close orders join the Extended Trading Close, where they may. Default: true.',
  ),
});

const byName = <Value extends z.ZodMiniType>(value: Value, description: string) =>
  described(
    z.record(z.string(), value, { error: (issue) => expected('a mapping by name', issue.input).problem }),
    description,
  );

const steps = described(list(stepSchema, LIMITS.steps), 'What happens, in order.');

export const scenarioSchema = mapping({
  name: optional(orNull(text(LIMITS.nameLength, 0)), "A title for reports. Default: the file's name."),
  description: optional(orNull(text(LIMITS.descriptionLength, 0)), 'What the scenario shows.'),
  date: required(DATE, 'The trading day. It picks the calendar and, unless rules is given, the rulebook.'),
  rules: optional(CALENDAR_DATE, "Plays this day's rulebook on every day of the scenario."),
  seed: optional(whole(0, 0xffff_ffff), 'Seeds random Reserve Size. Default: 0.'),
  symbols: byName(securitySchema, 'The stocks, by symbol.'),
  symbolsFrom: z.optional(
    described(
      list(required(text(4096)), LIMITS.symbolLists),
      "FINRA's pilot list and Nasdaq's symbol directories, as paths from this file. They fill in group and listing.",
    ),
  ),
  ports: z.optional(
    byName(z.nullable(portSchema), 'Connections by name. One named after each protocol always exists.'),
  ),
  steps: z.optional(z.nullable(steps)),
  $schema: optional(text(4096), 'Where an editor finds this schema.'),
});

/** The body that sends steps into a live run. */
export const looseStepsSchema = mapping({ steps });

/** A scenario as users write it. */
export type ScenarioDocument = z.input<typeof scenarioSchema>;
export type StepDocument = z.input<typeof stepSchema>;
export type CheckedScenario = z.output<typeof scenarioSchema>;
export type CheckedStep = z.output<typeof stepSchema>;
