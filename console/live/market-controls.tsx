import type { Send } from './desk.tsx';
import { Fields, valuesOf } from './fields.tsx';
import { MARKET_FORMS, RARER_FORMS, STOPS, type MarketForm } from './forms.ts';

function Form({ form: { action, title, button, fields }, send }: { form: MarketForm; send: Send }) {
  return (
    <form
      aria-label={title}
      onSubmit={(event) => {
        event.preventDefault();
        send({ [action]: valuesOf(event.currentTarget, fields) });
      }}
    >
      <h3>{title}</h3>
      <Fields fields={fields} />
      <button type="submit">{button}</button>
    </form>
  );
}

export function MarketControls({ send }: { send: Send }) {
  return (
    <>
      <div class="stops" role="group" aria-label="Pauses and halts">
        <h3>Pauses and halts</h3>
        {STOPS.map(([label, step]) => (
          <button type="button" onClick={() => send(step)}>
            {label}
          </button>
        ))}
      </div>
      {MARKET_FORMS.map((form) => (
        <Form form={form} send={send} />
      ))}
      <details>
        <summary>Prints, filings and days</summary>
        {RARER_FORMS.map((form) => (
          <Form form={form} send={send} />
        ))}
      </details>
    </>
  );
}
