import type { InputError } from '../../shared/market/input.ts';
import { LIMITS } from '../../shared/scenario/limits.ts';
import { Icon } from '../shell/icon.tsx';

/** Each of a scenario's faults, as a button that goes to it. */
export function FaultList({ error, goTo }: { error: InputError; goTo(fault: InputError): void }) {
  const { faults } = error;
  return (
    <>
      {faults.map((fault) => (
        <button type="button" class="verdict failed" onClick={() => goTo(fault)}>
          <Icon name="failed" /> {fault.message}
        </button>
      ))}
      {faults.length >= LIMITS.faults && (
        <small>At most {LIMITS.faults} are listed. Mend these to see any more.</small>
      )}
    </>
  );
}
