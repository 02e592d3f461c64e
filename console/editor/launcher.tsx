import { useRef } from 'preact/hooks';
import { LIMITS } from '../../shared/sandbox/limits.ts';

export interface Live {
  speed: number;
  guests: string[];
}

/** The buttons that start a run, at once or live. */
export function Launcher({ busy, start }: { busy: boolean; start(live?: Live): void }) {
  const speed = useRef<HTMLInputElement>(null);
  const guests = useRef<HTMLInputElement>(null);
  const startLive = (event: Event) => {
    event.preventDefault();
    start({
      speed: speed.current?.valueAsNumber ?? 1,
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
          Speed
          <input ref={speed} type="number" min={0} max={LIMITS.speed} step="any" defaultValue="1" required />
        </label>
        <label>
          Guests
          <input ref={guests} type="text" placeholder="other firms" autocomplete="off" spellcheck={false} />
        </label>
      </form>
    </div>
  );
}
