/** A form field, named as the scenario key that it fills. */
export interface Field {
  name: string;
  label: string;
  /** `flag` is a checkbox, and a list of choices is a menu. */
  kind?: 'number' | 'flag' | readonly string[];
  required?: boolean;
  initial?: string;
  /** What leaving it empty means. */
  hint?: string;
  wide?: boolean;
}

export type Values = Record<string, string | boolean>;

/** What was filled in, as typed. The server reads and checks it as it does a scenario. */
export function valuesOf(form: HTMLFormElement, fields: Field[]): Values {
  const data = new FormData(form);
  return Object.fromEntries(
    fields.flatMap(({ name, kind }) => {
      const text = ((data.get(name) as string | null) ?? '').trim();
      return text === '' ? [] : [[name, kind === 'flag' || text]];
    }),
  ) as Values;
}

function Control({ name, kind, required, initial, hint }: Field) {
  if (kind === 'flag') return <input type="checkbox" name={name} />;
  if (typeof kind === 'object')
    return (
      <select name={name}>
        {hint && <option value="">{hint}</option>}
        {kind.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    );
  return (
    <input
      type="text"
      name={name}
      inputMode={kind === 'number' ? 'decimal' : 'text'}
      required={required}
      defaultValue={initial}
      placeholder={hint}
      autocomplete="off"
      spellcheck={false}
    />
  );
}

export function Fields({ fields }: { fields: Field[] }) {
  return (
    <div class="fields">
      {fields.map((field) => (
        <label key={field.name} class={field.kind === 'flag' ? 'flag' : field.wide ? 'wide' : ''}>
          <span>{field.label}</span>
          <Control {...field} />
        </label>
      ))}
    </div>
  );
}
