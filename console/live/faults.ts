import { Fault, type Path } from '../../shared/scenario/fault.ts';
import { keyPorts } from '../../shared/scenario/ports.ts';
import { stepSchema } from '../../shared/scenario/schema.ts';
import { StepReader } from '../../shared/scenario/steps.ts';
import type { LiveStep, Run } from '../../shared/sandbox/client.ts';
import type { Field } from './forms.ts';

/** Sentences by the name of the field at fault. One that is about no single field is under `''`. */
export type Faults = Record<string, string>;

type Context = Pick<Run, 'date' | 'symbols' | 'ports'>;

/** The schema finds every field's fault at once. The reader adds those between fields. */
function read(step: LiveStep, { date, symbols, ports }: Context): { path: Path; message: string }[] {
  const checked = stepSchema.safeParse(step);
  if (!checked.success) return checked.error.issues;
  try {
    new StepReader({ date, symbols, ports: keyPorts(ports), lineOf: () => null }).read(step);
    return [];
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return [{ path: error.path.slice(2), message: error.message }];
  }
}

/** A message about a file's keys, as one about a form's fields. */
function reword(message: string, fields: Field[]): string {
  const wanted = /^(?:expected (.*?), but found |missing; give (.*))/.exec(message);
  if (wanted) return `Enter ${wanted[1] ?? wanted[2]}.`;
  const labelOf = (quoted: string, key: string) => fields.find(({ name }) => name === key)?.label ?? quoted;
  const text = message.replace(/"(\w+)"/g, labelOf);
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

/** Reads a form's step as the sandbox will. `fields` are the form's, and `filled` names those that have a value. */
export function faultsOf(step: LiveStep, run: Context, fields: Field[], filled: string[]): Faults {
  return Object.fromEntries(
    read(step, run).map(({ path: [, key], message }) => {
      const field =
        fields.find(({ name, fills }) => fills === key && key !== undefined && filled.includes(name)) ??
        fields.find(({ name }) => name === key);
      return [field?.name ?? '', field?.advice ?? reword(message, fields)];
    }),
  );
}
