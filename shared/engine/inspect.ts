import { formatTime } from '../market/time.ts';
import type { Entry } from './book/registry.ts';
import { ABSENT, optionalTextOf, textOf } from './book/sided.ts';
import { textsOf } from './state/bands.ts';
import type { Market } from './state/market.ts';
import type { MarketSide } from './state/side.ts';
import type { AuctionView, DepthLevel, MarketView, OpenOrderView, OrderView } from './views.ts';

const FIRST_PERIODS = ['initial', 'extended'] as const;

export function auctionView({ halt, auctions }: Market): AuctionView | null {
  if (halt === null || halt.phase === 'waiting') return null;
  const { cause, phase, extension, collars } = halt;
  return {
    number: auctions,
    cause,
    period: phase === 'display-only' ? (FIRST_PERIODS[extension] ?? 'further') : phase,
    extension,
    ends: halt.ends as number,
    collars: collars && textsOf(collars),
  };
}

export function orderView(entry: Entry): OrderView {
  if (typeof entry === 'string') return { status: entry, open: 0, ranked: null, displayed: null };
  const piece = entry.pieces.findLast(({ displayed }) => displayed !== null) ?? entry.firstPiece;
  return {
    status: 'open',
    open: entry.open,
    ranked: optionalTextOf(piece?.ranked ?? null),
    displayed: optionalTextOf(piece?.displayed ?? null),
  };
}

export function openOrderViews(market: Market): OpenOrderView[] {
  return market.openOrders().map(({ id, port, side, open, limit, held, pieces }) => ({
    id,
    firm: port.firm,
    port: port.name,
    side,
    open,
    price: optionalTextOf(limit),
    held,
    pieces: pieces.map(({ ref, qty, ranked, displayed }) => ({
      ref,
      qty,
      ranked: textOf(ranked),
      displayed: optionalTextOf(displayed),
    })),
  }));
}

function depthOf({ book }: MarketSide): DepthLevel[] {
  return book.levels
    .above(ABSENT)
    .filter(({ shown }) => shown > 0)
    .map(({ price, shown }) => ({ price: textOf(price), qty: shown }));
}

export function marketView(market: Market): MarketView {
  const { day, published, luld } = market;
  const auction = auctionView(market);
  return {
    symbol: market.security.symbol,
    date: day.date,
    time: formatTime(market.time),
    session: day.session,
    state: day.state,
    nbbo: { bid: optionalTextOf(published.buy), ask: optionalTextOf(published.sell) },
    bands: luld.bands && textsOf(luld.bands),
    auction: auction && { ...auction, ends: formatTime(auction.ends) },
    bids: depthOf(market.buy),
    asks: depthOf(market.sell),
  };
}
