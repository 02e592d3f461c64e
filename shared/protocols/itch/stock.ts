import type { CrossKind, EventOf, MarketEvent, TradingState } from '../../market/events.ts';
import { InputError } from '../../market/input.ts';
import { DOLLAR, priceOf, scale, type Price, type PriceText } from '../../market/price.ts';
import type { Security } from '../../market/security.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Rulebook } from '../../rulebook/types.ts';
import { Depth, sideLetter, type Header, type Placing, type Trading } from './depth.ts';
import { SYMBOL_LENGTH, type ItchMessage } from './messages.ts';
import { crossNumber } from './numbers.ts';

export type ListedStock = Pick<Security, 'symbol'> & Partial<Pick<Security, 'tier' | 'listing'>>;

type Stamp = 'date' | 'time' | 'symbol' | 'type';
type Changing = 'posted' | 'repriced' | 'cancelled' | 'trade';
/** Of the events that change the book, the feed needs only what a guest is shown of other firms' orders. */
export type FeedEvent =
  | Exclude<MarketEvent, { type: Changing }>
  | (Pick<EventOf<'posted'>, Stamp> & Placing)
  | (Pick<EventOf<'repriced'>, Stamp | 'oldRef'> & Placing)
  | Pick<EventOf<'cancelled'>, Stamp | 'from'>
  | (Pick<EventOf<'trade'>, Stamp> & Trading);

const CROSS_TYPES: Record<CrossKind, string> = { open: 'O', close: 'C', 'luld-close': 'C', halt: 'H' };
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
  private action = { state: 'T', reason: '' };
  private crosses = 0;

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
  }

  directory(time: MarketTime, { roundLot }: Rulebook): ItchMessage {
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
      ipo: this.nasdaqListed ? 'N' : ' ',
      luldTier: String(this.listed.tier ?? ' '),
      etp: 'N',
      etpLeverage: 0,
      inverse: 'N',
    };
  }

  /** A reader takes a stock for halted until it is told otherwise. */
  startDay(time: MarketTime): ItchMessage[] {
    const header = this.header(time);
    this.depth.startDay();
    return [this.tradingAction(header), { type: 'Y', ...header, stock: this.stock, action: '0' }];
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
        return [this.cross(header, event.kind, priceOf(event.price), event.qty)];
      // Nasdaq prints every stock's Opening and Closing Cross, though no shares crossed.
      case 'bands':
        return event.reason === 'opened-on-quotes' ? [this.cross(header, 'open', 0, 0)] : [];
      case 'officialClose':
        return event.reason === 'close-by-cross' ? [] : [this.cross(header, 'close', 0, 0)];
      case 'state':
        return this.changeState(header, event.state, event.note);
      case 'shortSaleTest':
        return [{ type: 'Y', ...header, stock, action: REG_SHO_ACTIONS[event.status] }];
      case 'imbalance':
        return [this.imbalance(header, event)];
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

  private changeState(header: Header, state: TradingState, note = ''): ItchMessage[] {
    const before = this.action;
    const code = note.trim().toUpperCase();
    if (state === 'paused') this.action = { state: this.nasdaqListed ? 'P' : 'H', reason: 'LUDP' };
    else if (state === 'halted') this.action = { state: 'H', reason: HALT_CODES.test(code) ? code : '' };
    else if (state === 'quoting') this.action = { state: 'Q', reason: 'T3' };
    // Limit and Straddle States are the Processor's to announce: the stock is trading.
    else this.action = { state: 'T', reason: '' };
    const same = before.state === this.action.state && before.reason === this.action.reason;
    return same ? [] : [this.tradingAction(header)];
  }

  private cross(header: Header, kind: CrossKind, price: Price, shares: number): ItchMessage {
    const match = crossNumber(this.locate, ++this.crosses);
    return { type: 'Q', ...header, shares, stock: this.stock, price, match, crossType: CROSS_TYPES[kind] };
  }

  private imbalance(header: Header, event: EventOf<'imbalance'>): ItchMessage {
    // In a halt there is one price, which the feed gives three times.
    const { price, far = price, near = price, paired, imbalance, side } = event;
    const prices = { far: feedPrice(far), near: feedPrice(near), reference: feedPrice(price) };
    return {
      type: 'I',
      ...header,
      paired,
      imbalance,
      direction: side !== null ? sideLetter(side) : paired > 0 ? 'N' : 'O',
      stock: this.stock,
      ...prices,
      crossType: CROSS_TYPES[event.kind],
      variation: priceVariation(prices.near, prices.reference),
    };
  }
}
