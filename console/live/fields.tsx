import { useId } from 'preact/hooks';
import type { Faults } from './faults.ts';
import type { Field } from './forms.ts';

export type Values = Record<string, string | boolean>;

/** What was filled in, as typed, by each field's name. */
export function valuesOf(form: HTMLFormElement, fields: Field[]): Values {
  const data = new FormData(form);
  return Object.fromEntries(
    fields.flatMap(({ name, kind }) => {
      const text = ((data.get(name) as string | null) ?? '').trim();
      return text === '' ? [] : [[name, kind === 'flag' || text]];
    }),
  ) as Values;
}

function Control({ field, faultId }: { field: Field; faultId: string | undefined }) {
  const { name, kind, required, initial, hint } = field;
  const common = { name, 'aria-invalid': faultId !== undefined, 'aria-describedby': faultId };
  if (kind === 'flag') return <input type="checkbox" {...common} />;
  if (typeof kind === 'object')
    return (
      <select {...common}>
        {hint && <option value="">{hint}</option>}
        {kind.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    );
  return (
    <input
      type="text"
      {...common}
      inputMode={kind === 'number' ? 'decimal' : 'text'}
      required={required}
      defaultValue={initial}
      placeholder={hint}
      autocomplete="off"
      spellcheck={false}
    />
  );
}

function Entry({ field, fault }: { field: Field; fault: string | undefined }) {
  const id = useId();
  return (
    <div class={field.wide ? 'wide' : ''}>
      <label class={field.kind === 'flag' ? 'flag' : ''}>
        <span>{field.label}</span>
        <Control field={field} faultId={fault && id} />
      </label>
      {fault && (
        <p id={id} class="fault" role="alert">
          {fault}
        </p>
      )}
    </div>
  );
}

export function Fields({ fields, faults }: { fields: Field[]; faults: Faults }) {
  return (
    <div class="fields">
      {fields.map((field) => (
        <Entry key={field.name} field={field} fault={faults[field.name]} />
      ))}
    </div>
  );
}
