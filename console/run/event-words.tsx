import type { MarketEvent } from '../../shared/market/events.ts';
import { describeEvent, type Words } from '../../shared/scenario/words.ts';
import { ordersIn } from '../model/order-name.ts';
import type { Seen } from '../model/seen.ts';
import type { Viewer } from './viewer.ts';

export function wordsOf(event: Seen): Words {
  return describeEvent(event as MarketEvent);
}

/** An event in full. With a viewer, each order in it links to its story. */
export function EventWords({ event, viewer }: { event: Seen; viewer?: Viewer }) {
  const { what, detail, why, rule, tone } = wordsOf(event);
  return (
    <>
      <span class={`kind ${tone}`}>{what}</span> {detail}
      {why && <span class="why"> {why}</span>} <span class="rule">{rule}</span>
      {viewer &&
        ordersIn(event).map((order) => (
          <button type="button" class="link" onClick={() => viewer.showOrder(order)}>
            Story of {order.id}
          </button>
        ))}
    </>
  );
}
