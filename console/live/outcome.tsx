import { standingOf, termsOf, type Order } from '../model/blotter.ts';
import type { OrderName } from '../model/order-name.ts';
import type { Seen } from '../model/seen.ts';
import { EventWords, wordsOf } from '../run/event-words.tsx';
import type { Viewer } from '../run/viewer.ts';

export interface Sent {
  symbol: string;
  /** How long the tape was when the step left. */
  after: number;
  action: string;
  /** The order that it is about, if any. */
  order: OrderName | undefined;
}

const ANSWERS: Record<string, Seen['type']> = {
  quote: 'quote',
  print: 'print',
  bands: 'bands',
  review: 'review',
  nextDay: 'session',
  circuitBreaker: 'circuitBreaker',
  launch: 'cross',
};

/** The event that answers a step. The API only says that a step is stored; the exchange may still refuse it. */
function answerTo({ after, action, order }: Sent, events: Seen[]): Seen | undefined {
  return events.slice(after).find((event) => {
    if (order) return 'port' in event && event.firm === order.firm && event.id === order.id;
    return event.type === 'rejected' ? event.action === action : event.type === (ANSWERS[action] ?? 'state');
  });
}

function Why({ event }: { event: Seen }) {
  const { why, rule } = wordsOf(event);
  return (
    <>
      {why} <span class="rule">{rule}</span>
    </>
  );
}

export function OrderStanding({ order }: { order: Order }) {
  const { status, detail } = standingOf(order);
  return (
    <>
      <span class={order.fills.length > 0 ? 'kind trade' : 'kind'}>{status}</span>
      {detail && `: ${detail}`}
    </>
  );
}

/** What became of a step. For an order that is how it stands now, which may be long after its answer. */
export function Outcome({ sent, viewer }: { sent: Sent; viewer: Viewer }) {
  const tape = viewer.tape.value;
  if (viewer.length.value === 0 || tape.symbol !== sent.symbol) return null;
  const answer = answerTo(sent, tape.events);
  if (!answer) return <>Sent.</>;
  if (answer.type === 'rejected')
    return (
      <>
        <span class="kind refusal">Rejected</span>: <Why event={answer} />
      </>
    );
  const pending = answer.type === 'cancelPending' || answer.type === 'replacePending';
  const order = sent.order && !pending && tape.blotter.find(sent.order);
  if (!order) return <EventWords event={answer} />;
  const { cancelled } = order;
  return (
    <>
      <OrderStanding order={order} />
      <span class="about">
        {order.id} {termsOf(order)}
        {answer.type === 'replaced' && `, replacing ${answer.id}`}
      </span>
      {cancelled?.type === 'cancelled' && cancelled.reason !== 'user' && (
        <span class="about">
          <Why event={cancelled} />
        </span>
      )}
    </>
  );
}
