import { assumptionOf, describeRulebook, type RulebookWords } from '../../shared/scenario/provenance.ts';
import { counted } from '../format.ts';
import type { Viewer } from './viewer.ts';

/** The rulebook of the chosen moment. */
function rulebookOf({ rules, event }: Viewer): RulebookWords | null {
  const date = rules ?? event.value?.date;
  return date === undefined ? null : describeRulebook(date);
}

export function RulesButton({ viewer }: { viewer: Viewer }) {
  const rulebook = rulebookOf(viewer);
  if (!rulebook) return null;
  const { date, amendment, amended, caveat } = rulebook;
  return (
    <button
      type="button"
      class="link rulebook"
      title={`${amended} ${caveat ?? ''}`}
      onClick={() => (viewer.detail.value = 'Rules')}
    >
      <span>
        Rules of {date}
        {amendment && `, as amended ${amendment.since}`}
      </span>{' '}
      {caveat && <span class="assumed">later than the last edition read</span>}
    </button>
  );
}

/** Which rules are played, and what this symbol's events assume. */
export function RulesDetail({ viewer }: { viewer: Viewer }) {
  const [rulebook, event] = [rulebookOf(viewer), viewer.event.value];
  void viewer.length.value;
  if (!rulebook) return null;
  const { date, amendment, amended, caveat } = rulebook;
  const chosen = event ? assumptionOf(event, viewer.rules) : null;
  const assumptions = [...viewer.tape.value.assumptions];
  return (
    <div class="rules" tabIndex={0} role="group" aria-label="Rules">
      {chosen && (
        <p>
          <span class="assumed">This event assumes</span> {chosen}
        </p>
      )}
      <h3>Under the rules of {date}</h3>
      <p>
        {amended} <span class="why">{amendment?.summary}</span>
      </p>
      {caveat && <p class="warning">{caveat}</p>}
      <h3>Assumptions</h3>
      {assumptions.length === 0 && <p>No event of this symbol is marked as resting on one.</p>}
      {assumptions.map(([words, { first, count }]) => (
        <p>
          {words}{' '}
          <button type="button" class="link" onClick={() => viewer.seek(first)}>
            {count === 1 ? '1 event' : `First of ${counted(count, 'event')}`}
          </button>
        </p>
      ))}
    </div>
  );
}
