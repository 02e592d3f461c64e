import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { LiveStep, Run } from '../../shared/sandbox/client.ts';
import type { OrderName } from '../model/order-name.ts';
import type { Viewer } from '../run/viewer.ts';
import { Problem } from '../shell/parts.tsx';
import { api } from '../shell/session.ts';
import { useAction } from '../shell/use-action.ts';
import { faultsOf, type Faults } from './faults.ts';
import { valuesOf, type Values } from './fields.tsx';
import type { Field } from './forms.ts';
import { Outcome, type Sent } from './outcome.tsx';

export interface Trading {
  run: Run;
  viewer: Viewer;
}

/** A step, and the order that it is about, if any. */
export type Request = [step: LiveStep, order?: OrderName];

export interface Sender {
  send(...request: Request): void;
  /** Checks a form, and sends the step that its values make. */
  submit(form: HTMLFormElement, fields: Field[], requestOf: (values: Values) => Request): void;
  faults: Faults;
  /** What became of the last step, to put beside the button that sent it. */
  answer: ComponentChildren;
}

/** A circuit breaker is for every symbol, and may name none. */
function addressed(step: LiveStep, symbol: string): LiveStep {
  return 'circuitBreaker' in step ? step : { symbol, ...step };
}

function focusOn(form: HTMLFormElement, name: string): void {
  const control = form.elements.namedItem(name) as HTMLElement;
  const fold = control.closest('details');
  if (fold) fold.open = true;
  control.focus();
}

export function useSender({ run, viewer }: Trading): Sender {
  const [sent, setSent] = useState<Sent | null>(null);
  const [faults, setFaults] = useState<Faults>({});
  const action = useAction();
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (sent ?? action.error) box.current?.scrollIntoView({ block: 'nearest' });
  }, [sent, action.error]);

  const send: Sender['send'] = (step, order) =>
    action.run(async () => {
      const { symbol, length } = viewer.tape.peek();
      setSent(null);
      setFaults({});
      await api().sendSteps(run.id, [addressed(step, symbol)]);
      setSent({ symbol, after: length, action: Object.keys(step)[0] ?? '', order });
      viewer.seek(Infinity);
    });
  const submit: Sender['submit'] = (form, fields, requestOf) => {
    const given = valuesOf(form, fields);
    const keyed = fields.flatMap(({ name, fills = name }) => (name in given ? [[fills, given[name]]] : []));
    const [step, order] = requestOf(Object.fromEntries(keyed) as Values);
    const found = faultsOf(addressed(step, viewer.tape.peek().symbol), run, fields, Object.keys(given));
    if (Object.keys(found).length === 0) return send(step, order);
    setSent(null);
    setFaults(found);
    const first = fields.find(({ name }) => name in found);
    if (first) focusOn(form, first.name);
  };
  const problem = Object.keys(faults).length > 0 ? faults[''] : action.error;
  const answer = (
    <div ref={box} class="answer">
      {problem && <Problem>{problem}</Problem>}
      <p class="outcome" role="status">
        {action.busy ? 'Sending…' : sent && <Outcome sent={sent} viewer={viewer} />}
      </p>
    </div>
  );
  return { send, submit, faults, answer };
}
