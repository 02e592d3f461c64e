import { useLayoutEffect, useRef } from 'preact/hooks';
import type { EventOf } from '../../shared/market/events.ts';
import { grouped } from '../format.ts';
import type { Seen } from '../model/seen.ts';
import { useSize } from '../shell/use-size.ts';
import type { Viewer } from './viewer.ts';

const MAX_SHOWN = 100;
const CROSSES = {
  halt: 'Halt',
  open: 'Open',
  close: 'Close',
  ipo: 'IPO',
  'luld-close': 'LULD close',
  'hybrid-close': 'Hybrid closing',
};

/** The chart's periods, circuit breakers and crosses, as buttons that go to them. */
export function Milestones({ viewer }: { viewer: Viewer }) {
  const [tape, index] = [viewer.tape.value, viewer.index.value];
  void viewer.length.value;
  const periods = tape.periods.slice(-MAX_SHOWN).map((period) => {
    const { collars } = period;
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
    const text = `${CROSSES[kind]} cross ${grouped(qty)} at ${price}`;
    return { place, kind: 'cross', text, current: index === place, go: () => viewer.seek(place) };
  });
  // A breaker that starts a halt with no quoting has that period's button.
  const breakers = tape.breakers.slice(-MAX_SHOWN).flatMap((place) => {
    const text = `Circuit breaker, Level ${(tape.events[place] as EventOf<'circuitBreaker'>).level}`;
    const named = periods.some((one) => one.text === text && tape.seconds[one.place] === tape.seconds[place]);
    return named ? [] : { place, kind: 'halt', text, current: index === place, go: () => viewer.seek(place) };
  });
  const all = [...breakers, ...periods, ...crosses].sort((a, b) => a.place - b.place);

  // Where the rows do not all fit, the latest that the chosen moment has reached stays in sight.
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const reached = all.findLastIndex(({ place }) => place <= index);
  useLayoutEffect(() => {
    const [row, button] = [box.current, box.current?.children[Math.max(0, reached)]];
    if (!row || !(button instanceof HTMLElement)) return;
    const lowest = button.offsetTop + button.offsetHeight - row.clientHeight;
    row.scrollTop = Math.min(button.offsetTop, Math.max(row.scrollTop, lowest));
  }, [reached, all[reached]?.place, width]);
  return (
    <div ref={box} class="milestones" role="group" aria-label="Periods and crosses">
      {all.map(({ place, kind, text, current, go }) => (
        <button key={place} type="button" class={kind} aria-current={current} onClick={go}>
          <span class="time">{tape.when(tape.events[place] as Seen)}</span> {text}
        </button>
      ))}
    </div>
  );
}
