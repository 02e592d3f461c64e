import { useEffect, useState } from 'preact/hooks';
import type { ClockMove, Prompt, Run } from '../../shared/sandbox/client.ts';
import { printable } from '../../shared/scenario/text.ts';
import { minutesAndSeconds } from '../format.ts';
import { Icon } from '../shell/icon.tsx';
import { Problem } from '../shell/parts.tsx';
import { api } from '../shell/session.ts';
import { useAction, type Action } from '../shell/use-action.ts';
import { speedWords, type Speed } from './speeds.ts';

const SPEEDS = [1, 5, 10, 30, 60, 300];
const STEPS = { '1s': '1 second', '15s': '15 seconds', '1m': '1 minute' };
const COUNTDOWN_MILLIS = 250;

function TimeLeft({ until }: Pick<Prompt, 'until'>) {
  const left = () => minutesAndSeconds((Date.parse(until) - Date.now()) / 1000);
  const [, setShown] = useState(left);
  useEffect(() => {
    const timer = setInterval(() => setShown(left), COUNTDOWN_MILLIS);
    return () => clearInterval(timer);
  }, [until]);
  return (
    <p class="time-left">
      <strong role="timer" aria-label="Time left for the prompt">
        {left()}
      </strong>
      <small>real time left</small>
    </p>
  );
}

function PromptWords({ prompt: { say, wanted, symbol }, symbols }: { prompt: Prompt; symbols: string[] }) {
  return (
    <>
      <strong>
        {symbols.length > 1 && `${symbol}: `}
        {printable(say ?? 'The scenario is waiting for a client.')}
      </strong>{' '}
      <small>
        {wanted.length === 0 ? 'The clock stands until that is done.' : 'The clock waits for '}
        {wanted.length > 0 && <code>{printable(wanted.join('; '))}</code>}
      </small>
    </>
  );
}

function paceOf({ speed, settled, progress }: Run): string {
  if (!settled) return 'The clock is moving.';
  if (speed === 'max' && progress.done >= progress.total)
    return 'The scenario has played, and the clock stands.';
  if (speed === 'max') return 'The clock jumps from one prompt to the next.';
  if (!speed) return 'The clock stands.';
  return speed === 1 ? 'The clock runs in real time.' : `The clock runs at ${speedWords(speed)} real time.`;
}

interface ControlsProps {
  run: Run;
  action: Action;
  /** Called when the clock has been changed. */
  changed(): Promise<void>;
}

function Controls({ run, action, changed }: ControlsProps) {
  const [resumeAt, setResumeAt] = useState<Speed>(run.speed || 1);
  const speed = run.speed || resumeAt;
  const standing = run.speed === 0;
  const move = (to: ClockMove) =>
    action.run(async () => {
      await api().moveClock(run.id, to, { untilPrompt: true });
      await changed();
    });
  const setSpeed = (to: Speed, now: boolean) => {
    setResumeAt(to || speed);
    if (now) move({ speed: to });
  };
  // A move asked for under a prompt would happen only once that is met, and take the user by surprise.
  const held = run.prompt !== null;
  const jump = (to: ClockMove) => ({ 'aria-disabled': held || action.busy, onClick: () => held || move(to) });
  const speeds = [...new Set([...SPEEDS, speed].filter((one) => one !== 'max'))].sort((a, b) => a - b);
  return (
    <div class="controls">
      <button
        type="button"
        class="go"
        aria-disabled={action.busy}
        onClick={() => setSpeed(standing ? speed : 0, true)}
      >
        <Icon name={standing ? 'play' : 'pause'} /> {standing ? 'Start clock' : 'Stop clock'}
      </button>
      <select
        aria-label="Speed"
        title="Speed"
        aria-disabled={action.busy}
        value={speed}
        onChange={({ currentTarget: { value } }) =>
          setSpeed(value === 'max' ? value : Number(value), !standing)
        }
      >
        {[...speeds, 'max' as const].map((one) => (
          <option key={one} value={one}>
            {speedWords(one)}
          </option>
        ))}
      </select>
      {Object.entries(STEPS).map(([by, words]) => (
        <button type="button" title={`Step the clock by ${words}`} {...jump({ by })}>
          +{by}
        </button>
      ))}
      <button type="button" title="Skip to the next deadline or scripted step" {...jump({ to: 'next' })}>
        Next deadline <Icon name="last" />
      </button>
    </div>
  );
}

/** The owner's controls, and what the clock is doing or waiting for. It is always there, so a prompt moves nothing. */
export function ClockBar({ run, changed }: Omit<ControlsProps, 'action'>) {
  const action = useAction();
  const { prompt } = run;
  return (
    <section class={prompt ? 'clock-bar prompting' : 'clock-bar'} aria-label="Clock">
      {run.role === 'owner' && <Controls run={run} action={action} changed={changed} />}
      <p class="prompt" role="status">
        {prompt ? <PromptWords key={prompt.number} prompt={prompt} symbols={run.symbols} /> : paceOf(run)}
      </p>
      {prompt && <TimeLeft until={prompt.until} />}
      {action.error && <Problem>{action.error}</Problem>}
    </section>
  );
}
