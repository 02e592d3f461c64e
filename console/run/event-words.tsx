import type { MarketEvent } from '../../shared/market/events.ts';
import { assumptionOf } from '../../shared/scenario/provenance.ts';
import { describeEvent, type Words } from '../../shared/scenario/words.ts';
import { ordersIn } from '../model/order-name.ts';
import type { Seen } from '../model/seen.ts';
import type { Viewer } from './viewer.ts';

export function wordsOf(event: Seen): Words {
  return describeEvent(event as MarketEvent);
}

/** Marks an event that rests on an assumption. The Rules panel has the words too. */
export function Assumed({ event, viewer }: { event: Seen; viewer: Viewer }) {
  const words = assumptionOf(event, viewer.rules);
  if (words === null) return null;
  return (
    <span class="assumed" title={words}>
      assumed
    </span>
  );
}

/** An event in full. With a viewer, it links to the story of each order in it, and to what it assumes. */
export function EventWords({ event, viewer }: { event: Seen; viewer?: Viewer }) {
  const { what, detail, why, rule, tone } = wordsOf(event);
  return (
    <>
      <span class={`kind ${tone}`}>{what}</span> {detail}
      {why && <span class="why"> {why}</span>} <span class="rule">{rule}</span>
      {viewer && assumptionOf(event, viewer.rules) && (
        <button type="button" class="link" onClick={() => (viewer.detail.value = 'Rules')}>
          What is assumed
        </button>
      )}
      {viewer &&
        ordersIn(event).map((order) => (
          <button type="button" class="link" onClick={() => viewer.showOrder(order)}>
            Story of {order.id}
          </button>
        ))}
    </>
  );
}
