// Format 1 had one speed for a run's life, and kept the real time at which each day starts.
import { MILLISECOND } from '../market/time.ts';
import type { RunSetup, RunState, SentDay } from './runs.ts';
import type { Moment, Setting } from './timeline.ts';

type Day = Moment & { startsAt: number };

export interface SetupOfFormat1 extends Omit<RunSetup, 'live'> {
  live: { days: Day[]; endsAt: number; speed: number } | null;
}

export interface StateOfFormat1 extends Omit<RunState, 'clock' | 'days'> {
  days: (Day & Omit<SentDay, 'setting'>)[];
}

export function upgradeSetup({ live, ...setup }: SetupOfFormat1): RunSetup {
  if (!live) return { ...setup, live };
  const { endsAt, speed } = live;
  const days = live.days.map(({ date, time, startsAt }, index) => {
    const millis = (live.days[index + 1]?.startsAt ?? endsAt) - startsAt;
    return { date, time, last: time + Math.round(millis * speed * MILLISECOND) };
  });
  const first: Setting = { ...(live.days[0] as Day), number: 0, speed, awaited: 0 };
  return { ...setup, live: { days, awaits: [], first } };
}

export function upgradeState({ live }: RunSetup, state: StateOfFormat1): RunState {
  if (!live) return { ...state, days: [] };
  const days = state.days.map(({ date, time, startsAt, request, actions }, index) => {
    return { date, request, actions, setting: { ...live.first, date, time, startsAt, number: index + 1 } };
  });
  return { ...state, days, clock: days.at(-1)?.setting };
}
