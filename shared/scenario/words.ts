import { isCapped, isEarly } from '../market/events.ts';
import type { AuctionKind, EventOf, EventType, MarketEvent } from '../market/events.ts';
import { DEFAULT_FIRM } from '../market/port.ts';
import { explain, type Reason } from '../market/reasons/index.ts';
import type { PilotGroup } from '../market/security.ts';
import { trimTime } from './spellings.ts';
import { counted, grouped, printable } from './text.ts';

/** How much a line should stand out. */
export type Tone = 'quiet' | 'plain' | 'trade' | 'notice' | 'alert' | 'refusal';

/** An event for people to read. Users' text in it is safe for a terminal, but is not escaped for HTML. */
export interface Words {
  /** One or two words, of at most 10 characters. */
  what: string;
  detail: string;
  /** Empty, as `rule` is, if no rule caused the event. */
  why: string;
  rule: string;
  tone: Tone;
}

export const GROUP_NAMES: Record<PilotGroup, string> = {
  control: 'Control Group',
  G1: 'Test Group One',
  G2: 'Test Group Two',
  G3: 'Test Group Three',
};

export const CROSS_NAMES: Record<AuctionKind, string> = {
  halt: 'Halt Cross',
  open: 'Opening Cross',
  close: 'Closing Cross',
  'luld-close': 'LULD Closing Cross',
  'hybrid-close': 'Hybrid Closing Cross',
  ipo: 'IPO Cross',
  'extended-close': 'Extended Trading Close',
};

/** The `collars` events that bound a closing cross, by their reason. */
const CLOSING_LIMITS: Partial<Record<Reason, string>> = {
  'benchmark-prices': 'Benchmark',
  'threshold-prices': 'Threshold',
};

/** `Benchmark` or `Threshold` if these prices bound a closing cross, and null for Auction Collars. */
export function closingLimitOf({ reason }: EventOf<'collars'>): string | null {
  return CLOSING_LIMITS[reason] ?? null;
}

const STATES = {
  trading: ['trading', 'notice'],
  limit: ['Limit State', 'notice'],
  straddle: ['Straddle State', 'notice'],
  paused: ['paused', 'alert'],
  halted: ['halted', 'alert'],
  quoting: ['quoting only', 'alert'],
} as const;

/** What a stopped stock waits for, where its state alone does not say. */
const PHASES: Partial<Record<Reason, string>> = {
  'pre-launch': 'Pre-Launch Period',
  'circuit-breaker-for-the-day': 'for the day',
};

const STRADDLES = { down: 'bid under the band', up: 'offer over the band' };

/** An order's id, with its firm unless that is the usual one. A guest's view leaves out other firms' ids. */
export function orderName(id: string | null | undefined, firm?: string | null): string {
  if (!id) return 'another firm';
  return firm && firm !== DEFAULT_FIRM ? `${id} (${firm})` : id;
}

const named = (event: { id?: string; firm?: string }): string => orderName(event.id, event.firm);
const sized = (qty: number, price: string | null): string => `${grouped(qty)} at ${price ?? 'market'}`;
/** A pegged order may have no limit, and yet is no market order. */
const limited = (qty: number, price: string | null): string =>
  price === null ? `${grouped(qty)}, no limit` : sized(qty, price);
const join = (...parts: (string | false | null | undefined)[]): string => parts.filter(Boolean).join(', ');

function place(event: EventOf<'posted' | 'repriced'>): string {
  const { side, qty, ranked, displayed, piece } = event;
  const shown = displayed === null ? 'hidden' : displayed !== ranked && `shown at ${displayed}`;
  return join(`${named(event)} ${side} ${sized(qty, ranked)}`, shown, piece);
}

type Line = [what: string, detail: string, tone: Tone];

const LINES: { [Type in EventType]: (event: EventOf<Type>) => Line } = {
  accepted: (event) => {
    const { side, qty, price, orderType, port } = event;
    const type = orderType !== 'price-to-comply' && orderType;
    return [
      'accepted',
      join(`${named(event)} ${side} ${limited(qty, price)}`, type, port !== 'FIX' && `via ${port}`),
      'plain',
    ];
  },
  rejected: (event) => {
    const subject = event.id === undefined ? event.action : `${event.action} ${named(event)}`;
    return ['rejected', join(`${subject}: ${event.reason}`, event.note && 'by the gateway'), 'refusal'];
  },
  posted: (event) => ['posted', place(event), 'plain'],
  repriced: (event) => ['repriced', place(event), 'notice'],
  held: (event) => {
    const { side, qty, price, until } = event;
    const capped = isCapped(event);
    const terms = until === 'extended-close' ? limited(qty, price) : sized(qty, price);
    const detail = join(
      `${named(event)} ${side} ${terms}`,
      capped && 'capped',
      `for ${until.replace('-', ' ')}`,
    );
    return ['held', detail, capped ? 'notice' : 'plain'];
  },
  replaced: (event) => {
    const { id, newId, open, price, priority } = event;
    const name = named(event) + (newId === id ? '' : ` by ${newId}`);
    return ['replaced', `${name}: ${limited(open, price)}, priority ${priority}`, 'plain'];
  },
  cancelled: (event) => {
    const detail = join(
      `${named(event)} ${counted(event.qty, 'share')}`,
      event.open > 0 && `${grouped(event.open)} left`,
    );
    return ['cancelled', detail, event.reason === 'user' ? 'plain' : 'notice'];
  },
  cancelPending: (event) => {
    const part = event.leave !== undefined && `to leave ${grouped(event.leave)}`;
    return ['pending', join(`cancel ${named(event)}`, part), 'notice'];
  },
  replacePending: (event) => {
    const by = event.newId === event.id ? '' : ` by ${event.newId}`;
    return ['pending', `replace ${named(event)}${by}`, 'notice'];
  },
  adjusted: (event) => ['adjusted', `${named(event)} now ${sized(event.open, event.price)}`, 'notice'],
  trade: ({ qty, price, buy, buyFirm, sell, sellFirm, match }) => {
    const parties = `${orderName(buy, buyFirm)} buys from ${orderName(sell, sellFirm)}`;
    return ['trade', `${sized(qty, price)}, ${parties}, match ${match}`, 'trade'];
  },
  routed: (event) => {
    const { side, qty, price, venue } = event;
    return ['routed', `${named(event)} ${side}s ${sized(qty, price)} on ${venue}`, 'trade'];
  },
  quote: ({ venue, bid, ask, bidSize, askSize }) => {
    const sides = [
      bid ? `bids ${sized(bidSize, bid)}` : 'no bid',
      ask ? `offers ${sized(askSize, ask)}` : 'no offer',
    ];
    return ['quote', `${venue} ${sides.join(', ')}`, 'quiet'];
  },
  print: ({ qty, price }) => ['print', `${sized(qty, price)} on another venue`, 'quiet'],
  nbbo: ({ bid, ask }) => ['nbbo', `${bid ?? 'none'} x ${ask ?? 'none'}`, 'quiet'],
  bands: ({ lower, upper, reference, reason }) => {
    const tripled = reason === 'bands-tripled';
    const detail = join(`${lower} to ${upper}`, `reference ${reference}`, tripled && 'tripled');
    return ['bands', detail, tripled ? 'notice' : 'plain'];
  },
  state: ({ state, direction, until, note, reason }) => {
    const [name, tone] = STATES[state];
    const band = direction && (state === 'straddle' ? STRADDLES[direction] : `limit ${direction}`);
    return ['state', join(name, band, PHASES[reason], note, until && `until ${trimTime(until)}`), tone];
  },
  session: ({ session }) => ['session', session, 'quiet'],
  collars: (event) => {
    const { lower, upper, reference, extension, until } = event;
    const limit = closingLimitOf(event);
    if (limit) return ['limits', `${limit} Prices ${lower} to ${upper}, reference ${reference}`, 'alert'];
    const period = extension > 0 ? `extension ${extension}` : `reference ${reference}`;
    return ['collars', `${lower} to ${upper}, ${period}, until ${trimTime(until)}`, 'alert'];
  },
  imbalance: (event) => {
    const { kind, paired, imbalance, side, price, near, far } = event;
    const shares = `${grouped(paired)} ${kind === 'extended-close' ? 'matched' : 'paired'}`;
    const pairs = price === null ? `${shares}, no price` : `${shares} at ${price}`;
    const left = side && imbalance > 0 && `${grouped(imbalance)} more to ${side}`;
    const prices = isEarly(event) ? 'early' : join(near && `near ${near}`, far && `far ${far}`);
    return ['imbalance', join(pairs, left, prices), 'quiet'];
  },
  cross: ({ kind, qty, price }) => ['cross', `${CROSS_NAMES[kind]}, ${sized(qty, price)}`, 'trade'],
  circuitBreaker: ({ level }) => ['breaker', `market-wide circuit breaker, Level ${level}`, 'alert'],
  processorNotice: ({ notice }) => ['notice', `to the Processor: ${notice}`, 'alert'],
  review: ({ match, outcome }) => ['review', `match ${match}: ${outcome}`, 'notice'],
  shortSaleTest: ({ status }) => ['short sale', `price test ${status.replace('-', ' ')}`, 'notice'],
  officialClose: ({ price, reason }) =>
    reason === 'close-corrected'
      ? ['close', `official close corrected to ${price}`, 'notice']
      : ['close', `official close ${price}`, 'plain'],
  pilotGroup: ({ group }) => ['group', `now in the ${GROUP_NAMES[group]}`, 'notice'],
};

export function describeEvent(event: MarketEvent): Words {
  // A server of a later release may send types that this one does not know.
  const line = Object.hasOwn(LINES, event.type) ? (LINES[event.type] as (event: MarketEvent) => Line) : null;
  const [what, detail, tone] = line?.(event) ?? [printable(event.type), '', 'plain'];
  const { reason = '', rule = '', refusal } = event as Partial<Record<'reason' | 'rule' | 'refusal', string>>;
  const why = refusal === undefined ? explain(reason) : `${explain(reason)}: ${explain(refusal)}`;
  const note = event.type === 'rejected' && event.note;
  return { what, detail: printable(detail), why: note ? printable(note) : why, rule, tone };
}
