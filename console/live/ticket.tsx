import { useState } from 'preact/hooks';
import type { Port } from '../../shared/market/port.ts';
import type { Order } from '../model/blotter.ts';
import type { Viewer } from '../run/viewer.ts';
import { Fields, valuesOf, type Values } from './fields.tsx';
import { ATTRIBUTE_FIELDS, CORRECTION_FIELD, orderFields, REPLACE_FIELDS } from './forms.ts';
import { useSender, type Request, type Trading } from './sender.tsx';

let lastNumber = 0;

/** An id that neither this page nor, so far, the run has used. */
function freshId(viewer: Viewer): string {
  for (const event of viewer.tape.peek().events) {
    const id = event.type === 'replaced' ? event.newId : event.type === 'accepted' ? event.id : '';
    lastNumber = Math.max(lastNumber, Number(/^w(\d{1,9})$/.exec(id)?.[1] ?? 0));
  }
  return `w${++lastNumber}`;
}

/** The port that the ticket starts on comes first. */
export function ticketPorts(ports: Port[]): Port[] {
  const byDefault = (port: Port) => Number(/(^|-)FIX$/.test(port.name));
  return ports.toSorted((a, b) => byDefault(b) - byDefault(a));
}

export function cancelOf({ firm, id, port }: Order, more: Values = {}): Request {
  return [{ cancel: { id, port, ...more } }, { firm, id }];
}

/** Cancels or replaces an order, if it is open now. */
function ChosenOrder({ order, ...trading }: Trading & { order: Order }) {
  const { send, submit, faults, answer } = useSender(trading);
  void trading.viewer.length.value;
  const { firm, id, port, open, type } = order;
  const correction = type === 'on-close' || type === 'imbalance-only-close' ? [CORRECTION_FIELD] : [];
  const fields = [...REPLACE_FIELDS, ...correction];
  return (
    <form
      aria-label="Change the chosen order"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        submit(event.currentTarget, fields, (values) => [
          { replace: { id, port, newId: freshId(trading.viewer), ...values } },
          { firm, id },
        ]);
      }}
    >
      <h3>{open > 0 ? `Order ${id}` : `${id} is no longer open`}</h3>
      {open > 0 && (
        <>
          <Fields key={id} fields={fields} faults={faults} />
          <div class="fields">
            <button type="submit">Replace</button>
            <button
              type="button"
              onClick={({ currentTarget: { form } }) =>
                send(...cancelOf(order, valuesOf(form as HTMLFormElement, correction)))
              }
            >
              Cancel order
            </button>
          </div>
        </>
      )}
      {answer}
    </form>
  );
}

export function Ticket(trading: Trading) {
  const { run, viewer } = trading;
  const { submit, faults, answer } = useSender(trading);
  const [values, setValues] = useState<Values>({ side: 'buy' });
  const fields = orderFields(ticketPorts(run.ports).map(({ name }) => name));
  const all = [...fields, ...ATTRIBUTE_FIELDS];
  const attributes = ATTRIBUTE_FIELDS.filter(({ name }) => name in values).length;
  const name = viewer.order.value;
  const chosen = name && viewer.tape.value.blotter.find(name);

  const requestOf = ({ id = freshId(viewer), ...terms }: Values): Request => {
    const firm = run.ports.find(({ name }) => name === terms.port)?.firm ?? '';
    return [{ order: { id, ...terms } }, { firm, id: String(id) }];
  };
  return (
    <>
      <form
        aria-label="Order ticket"
        noValidate
        onInput={(event) => setValues(valuesOf(event.currentTarget, all))}
        onSubmit={(event) => {
          event.preventDefault();
          submit(event.currentTarget, all, requestOf);
        }}
      >
        <Fields fields={fields} faults={faults} />
        <details>
          <summary>Attributes {attributes > 0 && <span class="badge">{attributes} set</span>}</summary>
          <Fields fields={ATTRIBUTE_FIELDS} faults={faults} />
        </details>
        <div class="sending">
          <button type="submit" class={values.side === 'buy' ? 'send buy' : 'send sell'}>
            Send {values.side} order
          </button>
          {answer}
        </div>
      </form>
      {chosen && <ChosenOrder key={chosen} order={chosen} {...trading} />}
    </>
  );
}
