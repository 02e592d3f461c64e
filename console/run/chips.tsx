import type { Side } from '../../shared/market/commands.ts';
import { formatPrice, type Price } from '../../shared/market/price.ts';
import { counted, grouped } from '../format.ts';
import type { Place } from '../model/book.ts';
import type { Rung, RungSide } from '../model/ladder.ts';
import type { OrderName } from '../model/order-name.ts';
import type { Viewer } from './viewer.ts';

const MAX_CHIPS = 500;
/** Rough widths in pixels, for fitting chips into a line without measuring them. */
const [CHARACTER, PADDING, MORE_BUTTON, LONGEST_ID] = [7, 16, 28, 10];

interface ChipProps {
  viewer: Viewer;
  order: OrderName | null;
  kind: string;
  qty: number;
  note?: string;
  meaning: string;
}

export function Chip({ viewer, order, kind, qty, note, meaning }: ChipProps) {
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
      ? { kind: 'hidden', note: 'reserve', meaning: `reserve at ${at}` }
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

function fitting(places: Place[], width: number): number {
  let used = 0;
  const over = places.findIndex(({ order, qty }, index) => {
    used += (Math.min(order?.id.length ?? 0, LONGEST_ID) + grouped(qty).length) * CHARACTER + PADDING;
    return used + (index < places.length - 1 ? MORE_BUTTON : 0) > width;
  });
  return Math.min(MAX_CHIPS, over < 0 ? places.length : Math.max(1, over));
}

interface QueueProps {
  viewer: Viewer;
  rung: Rung;
  side: Side;
  /** Orders that do not fit in this many pixels are only counted, until `unfold`. */
  width: number;
  unfold(): void;
}

/** One side's orders and away quotes at a price, first in priority nearest to the price. */
export function Queue({ viewer, rung, side, width, unfold }: QueueProps) {
  const { places, away } = rung[side];
  const count = fitting(places, width);
  const rest = places.length - count;
  const chips = (at: RungSide) => at.places.length + at.away.length;
  const quieter = chips(rung.buy) < chips(rung.sell) ? 'buy' : 'sell';
  return (
    <td class={`orders ${side}`}>
      <div>
        {places.slice(0, count).map((place) => (
          <Chip viewer={viewer} order={place.order} qty={place.qty} {...standingOf(place, rung.price)} />
        ))}
        {rest > 0 && (
          <button type="button" class="chip rest" title={counted(rest, 'more order')} onClick={unfold}>
            +{grouped(rest)}
          </button>
        )}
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
