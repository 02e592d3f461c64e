import { useRef, useState } from 'preact/hooks';
import { LIMITS } from '../../shared/sandbox/limits.ts';
import type { Speed } from '../live/speeds.ts';

export interface Live {
  speed: Speed;
  guests: string[];
}

/** A running clock takes its speed from the field beside it. */
const CLOCKS: Record<string, Speed | null> = { Running: null, Standing: 0, Max: 'max' };

/** The buttons that start a run, at once or live. */
export function Launcher({ busy, start }: { busy: boolean; start(live?: Live): void }) {
  const [clock, setClock] = useState('Running');
  const speed = useRef<HTMLInputElement>(null);
  const guests = useRef<HTMLInputElement>(null);
  const startLive = (event: Event) => {
    event.preventDefault();
    start({
      speed: CLOCKS[clock] ?? speed.current?.valueAsNumber ?? 1,
      guests: guests.current?.value.match(/[^\s,]+/g) ?? [],
    });
  };
  return (
    <div class="launcher">
      <button type="button" class="primary" title="Ctrl+Enter" aria-disabled={busy} onClick={() => start()}>
        {busy ? 'Starting…' : 'Run'}
      </button>
      <form aria-label="Run live" onSubmit={startLive}>
        <button type="submit" aria-disabled={busy}>
          Run live
        </button>
        <label>
          Clock
          <select value={clock} onChange={(event) => setClock(event.currentTarget.value)}>
            {Object.keys(CLOCKS).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <label hidden={clock !== 'Running'}>
          Speed
          <input
            ref={speed}
            type="number"
            min={0}
            max={LIMITS.speed}
            step="any"
            defaultValue="1"
            required
            disabled={clock !== 'Running'}
          />
        </label>
        <label>
          Guests
          <input ref={guests} type="text" placeholder="other firms" autocomplete="off" spellcheck={false} />
        </label>
      </form>
    </div>
  );
}
