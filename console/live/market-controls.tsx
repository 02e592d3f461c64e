import { Fields } from './fields.tsx';
import { BREAKER_FORM, LAUNCH_FORM, MARKET_FORMS, RARER_FORMS, STOPS, type MarketForm } from './forms.ts';
import { useSender, type Trading } from './sender.tsx';

function Form({ form: { action, title, note, button, fields }, ...trading }: Trading & { form: MarketForm }) {
  const { submit, faults, answer } = useSender(trading);
  return (
    <form
      aria-label={title}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        submit(event.currentTarget, fields, (values) => [{ [action]: values }]);
      }}
    >
      <h3>{title}</h3>
      {note && <small>{note}</small>}
      <Fields fields={fields} faults={faults} />
      <button type="submit">{button}</button>
      {answer}
    </form>
  );
}

export function MarketControls(trading: Trading) {
  const { send, answer } = useSender(trading);
  const { symbol } = trading.viewer.tape.value;
  const ipo = trading.run.securities.some((security) => security.symbol === symbol && security.ipo);
  return (
    <>
      <div class="stops" role="group" aria-label="Pauses and halts">
        <h3>Pauses and halts</h3>
        {STOPS.map(([label, step]) => (
          <button type="button" onClick={() => send(step)}>
            {label}
          </button>
        ))}
        {answer}
      </div>
      {ipo && <Form form={LAUNCH_FORM} {...trading} />}
      <Form form={BREAKER_FORM} {...trading} />
      {MARKET_FORMS.map((form) => (
        <Form form={form} {...trading} />
      ))}
      <details>
        <summary>Prints, filings and days</summary>
        {RARER_FORMS.map((form) => (
          <Form form={form} {...trading} />
        ))}
      </details>
    </>
  );
}
