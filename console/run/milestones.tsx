import type { EventOf } from '../../shared/market/events.ts';
import { grouped, titled } from '../format.ts';
import type { Seen } from '../model/seen.ts';
import type { Viewer } from './viewer.ts';

const MAX_SHOWN = 100;

/** The chart's periods and crosses, as buttons that go to them. */
export function Milestones({ viewer }: { viewer: Viewer }) {
  const [tape, index] = [viewer.tape.value, viewer.index.value];
  void viewer.length.value;
  const periods = tape.periods.slice(-MAX_SHOWN).map((period) => {
    const { collars } = tape.marketAt(period.from);
    return {
      place: period.from,
      kind: period.kind,
      text: collars ? `${period.short} ${collars.lower} – ${collars.upper}` : period.name,
      current: index >= period.from && index < (period.to ?? Infinity),
      go: () => viewer.showPeriod(period),
    };
  });
  const crosses = tape.crosses.slice(-MAX_SHOWN).map((place) => {
    const { kind, qty, price } = tape.events[place] as EventOf<'cross'>;
    const text = `${kind === 'luld-close' ? 'LULD close' : titled(kind)} cross ${grouped(qty)} at ${price}`;
    return { place, kind: 'cross', text, current: index === place, go: () => viewer.seek(place) };
  });
  const all = [...periods, ...crosses].sort((a, b) => a.place - b.place);
  if (all.length === 0) return null;
  return (
    <div class="milestones" role="group" aria-label="Periods and crosses">
      {all.map(({ place, kind, text, current, go }) => (
        <button key={place} type="button" class={kind} aria-current={current} onClick={go}>
          <span class="time">{tape.when(tape.events[place] as Seen)}</span> {text}
        </button>
      ))}
    </div>
  );
}
