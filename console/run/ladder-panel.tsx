import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Side } from '../../shared/market/commands.ts';
import type { HeldFor } from '../../shared/market/events.ts';
import { formatPrice, type Price } from '../../shared/market/price.ts';
import { counted, grouped } from '../format.ts';
import type { Waiting } from '../model/book.ts';
import { quoteOf } from '../model/conditions.ts';
import { ladderOf, type RungSide } from '../model/ladder.ts';
import { Empty, Panel } from '../shell/parts.tsx';
import { useSize } from '../shell/use-size.ts';
import { Chip, Queue } from './chips.tsx';
import type { Viewer } from './viewer.ts';

const ROW_HEIGHT = 27;
const SPARE_RUNGS = 6;
const MORE_RUNGS = 40;
/** The width of the price and size columns, with the cells' padding. */
const MIDDLE_WIDTH = 200;
/** A book of up to this many places shows them all. */
const SMALL_BOOK = 30;
const MAX_WAITING = 50;
const AWAITED: Record<HeldFor, string> = {
  'halt-cross': 'the Halt Cross',
  'opening-cross': 'the Opening Cross',
  'closing-cross': 'the Closing Cross',
  'extended-close': 'the Extended Trading Close',
  'market-hours': 'Market Hours',
  resumption: 'trading to resume',
  'next-day': 'the next day',
};

function Size({ at, side, most }: { at: RungSide; side: Side; most: number }) {
  return (
    <td
      class={`size ${side}`}
      style={{ '--depth': `${Math.round(((at.shown + at.unshown) / most) * 100)}%` }}
    >
      {at.shown > 0 && grouped(at.shown)}
      {at.unshown > 0 && (
        <i title="Ranked at this price, and not displayed at it"> ({grouped(at.unshown)})</i>
      )}
    </td>
  );
}

function OffBook({ viewer, waiting }: { viewer: Viewer; waiting: Waiting[] }) {
  const groups = new Map<HeldFor, Waiting[]>();
  for (const one of waiting.slice(0, MAX_WAITING))
    groups.set(one.until, [...(groups.get(one.until) ?? []), one]);
  return (
    <div class="off-book">
      {[...groups].map(([until, orders]) => (
        <p>
          <span>Held for {AWAITED[until]}</span>
          {orders.map(({ order, side, qty, price }) => {
            const unpriced = until === 'extended-close' ? 'the close' : 'market';
            const note = `${side} at ${price === null ? unpriced : formatPrice(price)}`;
            return (
              <Chip
                viewer={viewer}
                order={order}
                kind={`hidden ${side}`}
                qty={qty}
                note={note}
                meaning={note}
              />
            );
          })}
        </p>
      ))}
      {waiting.length > MAX_WAITING && <small>+{grouped(waiting.length - MAX_WAITING)} more</small>}
    </div>
  );
}

function More({ count, way, show }: { count: number; way: string; show(): void }) {
  if (count === 0) return null;
  return (
    <tr class="more">
      <td colSpan={5}>
        <button type="button" class="chip rest" onClick={show}>
          {counted(count, 'more price')} {way}
        </button>
      </td>
    </tr>
  );
}

const KEY = (
  <span class="key" aria-hidden="true">
    <span class="chip shown">displayed</span>
    <span class="chip ranked">ranked</span>
    <span class="chip hidden">hidden</span>
    <span class="chip away">away</span>
  </span>
);

export function LadderPanel({ viewer }: { viewer: Viewer }) {
  const [book, market] = [viewer.book.value, viewer.market.value];
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const [extra, setExtra] = useState(0);
  const [unfolded, setUnfolded] = useState<Price | null>(null);
  const small = book.places.length <= SMALL_BOOK;
  const count = Math.ceil(height / ROW_HEIGHT) + (small ? MORE_RUNGS : SPARE_RUNGS) + extra;
  const { rungs, focus, above, below } = ladderOf(book, market, count);
  const showMore = () => setExtra(extra + MORE_RUNGS);
  const most = Math.max(
    1,
    ...rungs.flatMap(({ buy, sell }) => [buy.shown + buy.unshown, sell.shown + sell.unshown]),
  );
  const nbbo = quoteOf(market);

  // A new inside is centred. Otherwise it stays where the user has scrolled it, as rows come and go above it.
  const placed = useRef({ focus, height, top: 0 });
  useLayoutEffect(() => {
    const row = box.current?.querySelector<HTMLElement>('.focus');
    if (!box.current || !row) return;
    const before = placed.current;
    if (before.focus === focus && before.height === height)
      box.current.scrollTop += row.offsetTop - before.top;
    else box.current.scrollTop = row.offsetTop - (height + ROW_HEIGHT) / 2;
    placed.current = { focus, height, top: row.offsetTop };
  });

  return (
    <Panel title="Book" name="book" tools={KEY}>
      <div ref={box} class="ladder" tabIndex={0} role="group" aria-label="Ladder">
        {rungs.length === 0 ? (
          <Empty title="The book is empty" />
        ) : (
          <table>
            <thead>
              <tr>
                <th class="orders buy">Buy orders</th>
                <th class="size buy">Bid</th>
                <th class="price">Price</th>
                <th class="size sell">Ask</th>
                <th class="orders sell">Sell orders</th>
              </tr>
            </thead>
            <tbody>
              <More count={above} way="above" show={showMore} />
              {rungs.map((rung) => {
                const price = formatPrice(rung.price);
                const best = price === nbbo?.bid ? 'buy' : price === nbbo?.ask ? 'sell' : '';
                const room = small || rung.price === unfolded ? Infinity : (width - MIDDLE_WIDTH) / 2;
                const queue = { viewer, rung, width: room, unfold: () => setUnfolded(rung.price) };
                const kinds = rung.marks.map(({ kind }) => `at-${kind}`);
                return (
                  <tr class={[...kinds, rung.price === focus ? 'focus' : ''].join(' ')}>
                    <Queue {...queue} side="buy" />
                    <Size at={rung.buy} side="buy" most={most} />
                    <th scope="row" class={`price ${best}`}>
                      {price}
                    </th>
                    <Size at={rung.sell} side="sell" most={most} />
                    <Queue {...queue} side="sell" />
                  </tr>
                );
              })}
              <More count={below} way="below" show={showMore} />
            </tbody>
          </table>
        )}
      </div>
      {book.waiting.length > 0 && <OffBook viewer={viewer} waiting={book.waiting} />}
    </Panel>
  );
}
