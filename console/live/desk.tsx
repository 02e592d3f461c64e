import { useState } from 'preact/hooks';
import type { LiveStep, Run } from '../../shared/sandbox/client.ts';
import type { OrderName } from '../model/order-name.ts';
import type { Seen } from '../model/seen.ts';
import { EventWords } from '../run/event-words.tsx';
import type { Viewer } from '../run/viewer.ts';
import { Choice, Problem } from '../shell/parts.tsx';
import { api } from '../shell/session.ts';
import { useAction } from '../shell/use-action.ts';
import { MarketControls } from './market-controls.tsx';
import { Ticket } from './ticket.tsx';

/** Sends a step. `order` is the one that it is about, if any. */
export type Send = (step: LiveStep, order?: OrderName) => void;

interface Sent {
  symbol: string;
  /** How long the tape was when the step left. */
  after: number;
  action: string;
  order: OrderName | undefined;
}

const ANSWERS: Record<string, Seen['type']> = {
  quote: 'quote',
  print: 'print',
  bands: 'bands',
  review: 'review',
  nextDay: 'session',
};

/** The event that answers a step. The API only says that a step is stored; the exchange may still refuse it. */
function answerTo({ after, action, order }: Sent, events: Seen[]): Seen | undefined {
  return events.slice(after).find((event) => {
    if (order) return 'port' in event && event.firm === order.firm && event.id === order.id;
    return event.type === 'rejected' ? event.action === action : event.type === (ANSWERS[action] ?? 'state');
  });
}

function Outcome({ sent, viewer }: { sent: Sent; viewer: Viewer }) {
  const tape = viewer.tape.value;
  if (viewer.length.value === 0 || tape.symbol !== sent.symbol) return null;
  const answer = answerTo(sent, tape.events);
  return answer ? <EventWords event={answer} /> : <>Sent.</>;
}

/** A live run's forms. A guest has only the ticket. */
export function Desk({ run, viewer }: { run: Run; viewer: Viewer }) {
  const [shown, setShown] = useState<'Ticket' | 'Market'>('Ticket');
  const [sent, setSent] = useState<Sent | null>(null);
  const action = useAction();
  const send: Send = (step, order) =>
    action.run(async () => {
      const { symbol, length } = viewer.tape.peek();
      setSent(null);
      await api().sendSteps(run.id, [{ symbol, ...step }]);
      setSent({ symbol, after: length, action: Object.keys(step)[0] ?? '', order });
      viewer.seek(Infinity);
    });
  return (
    <section class="panel desk" aria-label="Trading desk">
      <header>
        {run.role === 'owner' ? (
          <Choice
            label="Forms shown"
            options={['Ticket', 'Market'] as const}
            value={shown}
            onChange={(to) => setShown(to)}
          />
        ) : (
          <h2>Ticket</h2>
        )}
      </header>
      <div class="forms" aria-busy={action.busy}>
        <div hidden={shown !== 'Ticket'}>
          <Ticket ports={run.ports} viewer={viewer} send={send} />
        </div>
        {run.role === 'owner' && (
          <div hidden={shown !== 'Market'}>
            <MarketControls send={send} />
          </div>
        )}
      </div>
      {action.error && <Problem>{action.error}</Problem>}
      <p class="outcome" role="status">
        {action.busy ? 'Sending…' : sent && <Outcome sent={sent} viewer={viewer} />}
      </p>
    </section>
  );
}
