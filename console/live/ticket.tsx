import { useState } from 'preact/hooks';
import type { Port } from '../../shared/market/port.ts';
import type { Viewer } from '../run/viewer.ts';
import type { Send } from './desk.tsx';
import { Fields, valuesOf, type Values } from './fields.tsx';
import { ATTRIBUTE_FIELDS, orderFields, REPLACE_FIELDS } from './forms.ts';

interface TicketProps {
  ports: Port[];
  viewer: Viewer;
  send: Send;
}

let lastNumber = 0;

/** An id that neither this page nor, so far, the run has used. */
function freshId(viewer: Viewer): string {
  for (const event of viewer.tape.peek().events) {
    const id = event.type === 'replaced' ? event.newId : event.type === 'accepted' ? event.id : '';
    lastNumber = Math.max(lastNumber, Number(/^w(\d{1,9})$/.exec(id)?.[1] ?? 0));
  }
  return `w${++lastNumber}`;
}

/** Cancels or replaces the order whose story is shown, if it is open now. */
function ChosenOrder({ viewer, send }: Omit<TicketProps, 'ports'>) {
  const [story, tape] = [viewer.story.value, viewer.tape.value];
  const id = story?.ids.at(-1);
  const entry = story?.places.map((place) => tape.events[place]).find((event) => event?.type === 'accepted');
  if (!story || id === undefined || !entry)
    return <p class="hint">To cancel or replace an order, choose it in the book.</p>;
  const order = { firm: story.firm, id };
  if (!tape.book.isOpen(order)) return <p class="hint">{id} is no longer open.</p>;
  const { port } = entry;
  return (
    <form
      key={id}
      aria-label="Change the chosen order"
      onSubmit={(event) => {
        event.preventDefault();
        send(
          { replace: { id, port, newId: freshId(viewer), ...valuesOf(event.currentTarget, REPLACE_FIELDS) } },
          order,
        );
      }}
    >
      <h3>Order {id}</h3>
      <Fields fields={REPLACE_FIELDS} />
      <div class="fields">
        <button type="submit">Replace</button>
        <button type="button" onClick={() => send({ cancel: { id, port } }, order)}>
          Cancel order
        </button>
      </div>
    </form>
  );
}

export function Ticket({ ports, viewer, send }: TicketProps) {
  const [values, setValues] = useState<Values>({ side: 'buy' });
  const byDefault = (port: Port) => Number(/(^|-)FIX$/.test(port.name));
  const fields = orderFields(ports.toSorted((a, b) => byDefault(b) - byDefault(a)).map(({ name }) => name));
  const all = [...fields, ...ATTRIBUTE_FIELDS];
  const attributes = ATTRIBUTE_FIELDS.filter(({ name }) => name in values).length;

  const enter = (form: HTMLFormElement) => {
    const { expires, id = freshId(viewer), ...terms } = valuesOf(form, all);
    const firm = ports.find(({ name }) => name === terms.port)?.firm ?? '';
    send({ order: { id, ...terms, ...(expires && { tif: expires }) } }, { firm, id: String(id) });
  };
  return (
    <>
      <form
        aria-label="Order ticket"
        onInput={(event) => setValues(valuesOf(event.currentTarget, all))}
        onSubmit={(event) => {
          event.preventDefault();
          enter(event.currentTarget);
        }}
      >
        <Fields fields={fields} />
        <details>
          <summary>Attributes {attributes > 0 && <span class="badge">{attributes} set</span>}</summary>
          <Fields fields={ATTRIBUTE_FIELDS} />
        </details>
        <button type="submit" class={values.side === 'buy' ? 'send buy' : 'send sell'}>
          Send {values.side} order
        </button>
      </form>
      <ChosenOrder viewer={viewer} send={send} />
    </>
  );
}
