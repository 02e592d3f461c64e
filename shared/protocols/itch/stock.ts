import {
  isEarly,
  type AuctionKind,
  type CrossKind,
  type EventOf,
  type MarketEvent,
} from '../../market/events.ts';
import { InputError } from '../../market/input.ts';
import { DOLLAR, priceOf, scale, type Price, type PriceText } from '../../market/price.ts';
import type { Security } from '../../market/security.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Rulebook } from '../../rulebook/types.ts';
import { Depth, sideLetter, type Header, type Placing, type Trading } from './depth.ts';
import { SYMBOL_LENGTH, type ItchMessage } from './messages.ts';
import { crossNumber } from './numbers.ts';
import type { Slot } from './slots.ts';

export type ListedStock = Pick<Security, 'symbol'> &
  Partial<Pick<Security, 'tier' | 'listing' | 'ipo' | 'leverage'>>;

type Stamp = 'date' | 'time' | 'symbol' | 'type';
type Changing = 'posted' | 'repriced' | 'cancelled' | 'trade';
/** Of the events that change the book, the feed needs only what a guest is shown of other firms' orders. */
export type FeedEvent =
  | Exclude<MarketEvent, { type: Changing }>
  | (Pick<EventOf<'posted'>, Stamp> & Placing)
  | (Pick<EventOf<'repriced'>, Stamp | 'oldRef'> & Placing)
  | Pick<EventOf<'cancelled'>, Stamp | 'from'>
  | (Pick<EventOf<'trade'>, Stamp> & Trading);

type Figures = Pick<
  EventOf<'imbalance'>,
  'kind' | 'paired' | 'imbalance' | 'side' | 'price' | 'far' | 'near'
>;

const CROSS_TYPES: Record<AuctionKind, string> = {
  open: 'O',
  close: 'C',
  'luld-close': 'C',
  'hybrid-close': 'C',
  halt: 'H',
  ipo: 'H',
  'extended-close': 'A',
};
const NO_ORDERS = { paired: 0, imbalance: 0, side: null, price: null };
/** The reasons for the day's first Price Bands when no cross here has set them. */
const OPENED_OTHERWISE = ['opened-on-quotes', 'opened-at-midpoint', 'opened-elsewhere'];
const REG_SHO_ACTIONS: Record<EventOf<'shortSaleTest'>['status'], string> = {
  lifted: '0',
  triggered: '1',
  'carried-over': '2',
};
const HALT_CODES = /^(T[12568]|T12|H[49]|H1[01]|O1|M[12]|MWC[0-3]|IPO1|LUD[PS])$/;
/** The highest price that the feed may carry. A collar can be widened past it. */
const HIGHEST_PRICE: Price = 200_000 * DOLLAR;

/** The feed writes "no price" as zero. */
function feedPrice(price: PriceText | null): Price {
  return price === null ? 0 : Math.min(Math.max(priceOf(price), 0), HIGHEST_PRICE);
}

/** How far the Near price stands from the Current Reference Price. */
function priceVariation(near: Price, reference: Price): string {
  if (near === 0 || reference === 0) return ' ';
  const percent = scale(Math.abs(near - reference), 100, reference, 'down');
  if (percent >= 10) return percent >= 30 ? 'C' : percent >= 20 ? 'B' : 'A';
  return percent === 0 ? 'L' : String(percent);
}

/** The messages about one stock. */
export class StockFeed {
  private readonly stock: string;
  private readonly nasdaqListed: boolean;
  private readonly depth: Depth;
  private action: { state: string; reason: string };
  /** The code for the Display Only Period that will end the present halt. */
  private resumption = 'T3';
  /** It is an IPO that has yet to cross. */
  private unlaunched: boolean;
  private crosses = 0;
  /** The cross types that have printed today. */
  private readonly printed = new Set<string>();
  private slots: readonly Slot[] = [];
  private nextSlot = 0;
  /** Before Benchmark Prices, the LULD Closing Cross had indicators at times of its own, in place of the slots. */
  private pauseReplacesSlots = false;
  private slotsReplaced = false;

  constructor(
    private readonly listed: ListedStock,
    private readonly locate: number,
  ) {
    if (listed.symbol.length > SYMBOL_LENGTH)
      throw new InputError(
        `ITCH has room for ${SYMBOL_LENGTH} characters of a symbol, and ${listed.symbol} has more`,
      );
    this.stock = listed.symbol;
    this.nasdaqListed = listed.listing !== 'other';
    this.depth = new Depth(listed.symbol);
    this.unlaunched = listed.ipo ?? false;
    this.action = this.unlaunched ? { state: 'H', reason: 'IPO1' } : { state: 'T', reason: '' };
  }

  directory(time: MarketTime, { roundLot }: Rulebook): ItchMessage {
    const { tier = ' ', leverage = 0 } = this.listed;
    return {
      type: 'R',
      ...this.header(time),
      stock: this.stock,
      marketCategory: this.nasdaqListed ? 'Q' : 'N',
      financialStatus: this.nasdaqListed ? 'N' : ' ',
      roundLot,
      roundLotsOnly: 'N',
      classification: 'C',
      subType: 'Z',
      // Firms' feed handlers may drop the messages of a test issue.
      authenticity: 'P',
      shortSaleThreshold: 'N',
      ipo: this.unlaunched ? 'Y' : this.nasdaqListed ? 'N' : ' ',
      luldTier: String(tier),
      etp: leverage === 0 ? 'N' : 'Y',
      etpLeverage: Math.floor(Math.abs(leverage)),
      inverse: leverage < 0 ? 'Y' : 'N',
    };
  }

  /** A reader takes a stock for halted until it is told otherwise. */
  startDay(time: MarketTime, slots: readonly Slot[], { closingLimits }: Rulebook): ItchMessage[] {
    const header = this.header(time);
    this.depth.startDay();
    this.printed.clear();
    this.slots = slots;
    this.nextSlot = 0;
    this.pauseReplacesSlots = closingLimits.pause === null;
    return [this.tradingAction(header), { type: 'Y', ...header, stock: this.stock, action: '0' }];
  }

  /** An empty indicator for each slot before `time` that no event has filled. Those events must all have come. */
  emptyIndicators(time: MarketTime): ItchMessage[] {
    const messages: ItchMessage[] = [];
    for (let slot; (slot = this.slots[this.nextSlot]) && slot.time < time; this.nextSlot++)
      if (!this.slotsReplaced)
        messages.push(this.imbalance(this.header(slot.time), { kind: slot.kind, ...NO_ORDERS }));
    return messages;
  }

  translate(event: FeedEvent, time: MarketTime): ItchMessage[] {
    const { stock, depth } = this;
    const header = this.header(time);
    switch (event.type) {
      case 'posted':
        return depth.add(header, event);
      case 'repriced':
        return depth.move(header, event.oldRef, event);
      case 'cancelled':
      case 'replaced':
      case 'held':
        return event.from.flatMap((removal) => depth.cancel(header, removal));
      case 'trade':
        return depth.execute(header, event);
      case 'review':
        return event.outcome === 'broken' ? depth.breakTrade(header, event.match) : [];
      case 'cross':
        if (event.kind === 'ipo') this.unlaunched = false;
        return [this.cross(header, event.kind, priceOf(event.price), event.qty)];
      case 'bands':
        return OPENED_OTHERWISE.includes(event.reason) ? this.emptyCross(header, 'open') : [];
      case 'officialClose':
        return this.emptyCross(header, 'close');
      case 'state':
        this.slotsReplaced = this.pauseReplacesSlots && event.reason === 'to-closing-cross';
        return this.changeState(header, event);
      case 'shortSaleTest':
        return [{ type: 'Y', ...header, stock, action: REG_SHO_ACTIONS[event.status] }];
      case 'imbalance': {
        const slot = this.slots[this.nextSlot];
        if (slot?.time === time && CROSS_TYPES[slot.kind] === CROSS_TYPES[event.kind]) this.nextSlot++;
        const referenceOnly = isEarly(event) || event.kind === 'extended-close';
        const figures = referenceOnly ? { ...event, far: null, near: null } : event;
        return [this.imbalance(header, figures)];
      }
      case 'collars': {
        const [reference, upper, lower] = [
          feedPrice(event.reference),
          feedPrice(event.upper),
          feedPrice(event.lower),
        ];
        return [{ type: 'J', ...header, stock, reference, upper, lower, extension: event.extension }];
      }
      default:
        return [];
    }
  }

  private header(time: MarketTime): Header {
    return { locate: this.locate, tracking: 0, time };
  }

  private tradingAction(header: Header): ItchMessage {
    return { type: 'H', ...header, stock: this.stock, reserved: ' ', ...this.action };
  }

  private changeState(header: Header, { state, reason, note = '' }: EventOf<'state'>): ItchMessage[] {
    const before = this.action;
    const code = note.trim().toUpperCase();
    if (state === 'halted') this.resumption = reason.startsWith('circuit-breaker') ? 'MWCQ' : 'T3';
    if (state === 'paused') this.action = { state: this.nasdaqListed ? 'P' : 'H', reason: 'LUDP' };
    else if (state === 'halted') this.action = { state: 'H', reason: HALT_CODES.test(code) ? code : '' };
    else if (state === 'quoting')
      this.action = { state: 'Q', reason: this.unlaunched ? 'IPOQ' : this.resumption };
    // Limit and Straddle States are the Processor's to announce: the stock is trading.
    else this.action = { state: 'T', reason: '' };
    const same = before.state === this.action.state && before.reason === this.action.reason;
    return same ? [] : [this.tradingAction(header)];
  }

  private cross(header: Header, kind: CrossKind, price: Price, shares: number): ItchMessage {
    const match = crossNumber(this.locate, ++this.crosses);
    this.printed.add(CROSS_TYPES[kind]);
    return { type: 'Q', ...header, shares, stock: this.stock, price, match, crossType: CROSS_TYPES[kind] };
  }

  /** Nasdaq prints every stock's Opening and Closing Cross once, though no shares crossed. */
  private emptyCross(header: Header, kind: Slot['kind']): ItchMessage[] {
    return this.printed.has(CROSS_TYPES[kind]) ? [] : [this.cross(header, kind, 0, 0)];
  }

  private imbalance(header: Header, figures: Figures): ItchMessage {
    // In a halt there is one price, which the feed gives three times.
    const { price, far = price, near = price, paired, imbalance, side } = figures;
    const prices = { far: feedPrice(far), near: feedPrice(near), reference: feedPrice(price) };
    return {
      type: 'I',
      ...header,
      paired,
      imbalance,
      direction: side !== null ? sideLetter(side) : paired > 0 ? 'N' : 'O',
      stock: this.stock,
      ...prices,
      crossType: CROSS_TYPES[figures.kind],
      variation: priceVariation(prices.near, prices.reference),
    };
  }
}
