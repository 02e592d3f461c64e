import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Side } from '../../shared/market/commands.ts';
import { formatPrice, type Price } from '../../shared/market/price.ts';
import { counted, grouped, titled } from '../format.ts';
import type { Place, Waiting } from '../model/book.ts';
import { ladderOf, type Rung, type RungSide } from '../model/ladder.ts';
import type { OrderName } from '../model/order-name.ts';
import { Empty, Panel } from '../shell/parts.tsx';
import { useSize } from '../shell/use-size.ts';
import type { Viewer } from './viewer.ts';

const MAX_CHIPS = 8;
const MAX_WAITING = 50;

interface ChipProps {
  viewer: Viewer;
  order: OrderName | null;
  kind: string;
  qty: number;
  note?: string;
  meaning: string;
}

function Chip({ viewer, order, kind, qty, note, meaning }: ChipProps) {
  const text = `${grouped(qty)}${note ? ` ${note}` : ''}`;
  if (!order) return <span class={`chip ${kind}`}>{text}</span>;
  const story = viewer.story.value;
  const label = `${order.id}: ${grouped(qty)} ${meaning}`;
  return (
    <button
      type="button"
      class={`chip ${kind}`}
      aria-label={label}
      title={`${order.firm} ${label}`}
      aria-pressed={story?.firm === order.firm && story.ids.includes(order.id)}
      onClick={() => viewer.showOrder(order)}
    >
      <b>{order.id}</b> {text}
    </button>
  );
}

function standingOf(
  { ranked, displayed, reserve }: Place,
  here: Price,
): Pick<ChipProps, 'kind' | 'note' | 'meaning'> {
  const at = formatPrice(here);
  if (displayed === null)
    return reserve
      ? { kind: 'hidden', note: 'res', meaning: `in reserve at ${at}` }
      : { kind: 'hidden', meaning: `hidden at ${at}` };
  if (displayed === ranked) return { kind: 'shown', meaning: `displayed at ${at}` };
  const [shownAt, rankedAt] = [formatPrice(displayed), formatPrice(ranked)];
  return ranked === here
    ? {
        kind: 'ranked',
        note: displayed < here ? '↓' : '↑',
        meaning: `ranked at ${at}, displayed at ${shownAt}`,
      }
    : {
        kind: 'shown',
        note: ranked < here ? '↓' : '↑',
        meaning: `displayed at ${at}, ranked at ${rankedAt}`,
      };
}

function Orders({ viewer, rung, side }: { viewer: Viewer; rung: Rung; side: Side }) {
  const { places, away } = rung[side];
  const chips = (at: RungSide) => at.places.length + at.away.length;
  const quieter = chips(rung.buy) < chips(rung.sell) ? 'buy' : 'sell';
  return (
    <td class={`orders ${side}`}>
      <div>
        {places.slice(0, MAX_CHIPS).map((place) => (
          <Chip viewer={viewer} order={place.order} qty={place.qty} {...standingOf(place, rung.price)} />
        ))}
        {places.length > MAX_CHIPS && <small>+{grouped(places.length - MAX_CHIPS)} more</small>}
        {away.map(({ venue, qty }) => (
          <span class="chip away" title={`The protected quote of ${venue}`}>
            <b>{venue}</b> {grouped(qty)}
          </span>
        ))}
        {side === quieter && rung.marks.map(({ kind, name }) => <span class={`mark ${kind}`}>{name}</span>)}
      </div>
    </td>
  );
}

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
  const groups = new Map<string, Waiting[]>();
  for (const one of waiting.slice(0, MAX_WAITING))
    groups.set(one.until, [...(groups.get(one.until) ?? []), one]);
  return (
    <div class="off-book">
      {[...groups].map(([until, orders]) => (
        <p>
          <span>Waiting for: {titled(until).toLowerCase()}</span>
          {orders.map(({ order, side, qty, price }) => {
            const note = `${side} at ${price === null ? 'market' : formatPrice(price)}`;
            return (
              <Chip
                viewer={viewer}
                order={order}
                kind={`hidden ${side}`}
                qty={qty}
                note={note}
                meaning={`to ${note}`}
              />
            );
          })}
        </p>
      ))}
      {waiting.length > MAX_WAITING && <small>+{grouped(waiting.length - MAX_WAITING)} more</small>}
    </div>
  );
}

function More({ count, way }: { count: number; way: string }) {
  if (count === 0) return null;
  return (
    <tr class="more">
      <td colSpan={5}>
        {counted(count, 'more price')} {way}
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
  const { rungs, focus, above, below } = ladderOf(book, market);
  const most = Math.max(
    1,
    ...rungs.flatMap(({ buy, sell }) => [buy.shown + buy.unshown, sell.shown + sell.unshown]),
  );
  const box = useRef<HTMLDivElement>(null);
  const { height } = useSize(box);

  useLayoutEffect(() => {
    const row = box.current?.querySelector<HTMLElement>('.focus');
    if (box.current && row) box.current.scrollTop = row.offsetTop - height / 2 - row.offsetHeight / 2;
  }, [focus, above, height]);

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
              <More count={above} way="above" />
              {rungs.map((rung) => {
                const price = formatPrice(rung.price);
                const best = price === market.nbbo?.bid ? 'buy' : price === market.nbbo?.ask ? 'sell' : '';
                const kinds = rung.marks.map(({ kind }) => `at-${kind}`);
                return (
                  <tr class={[...kinds, rung.price === focus ? 'focus' : ''].join(' ')}>
                    <Orders viewer={viewer} rung={rung} side="buy" />
                    <Size at={rung.buy} side="buy" most={most} />
                    <th scope="row" class={`price ${best}`}>
                      {price}
                    </th>
                    <Size at={rung.sell} side="sell" most={most} />
                    <Orders viewer={viewer} rung={rung} side="sell" />
                  </tr>
                );
              })}
              <More count={below} way="below" />
            </tbody>
          </table>
        )}
      </div>
      {book.waiting.length > 0 && <OffBook viewer={viewer} waiting={book.waiting} />}
    </Panel>
  );
}
