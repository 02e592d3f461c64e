// Which tests a mutant meets first. Work is counted in steps, the switches that the engine passes.
import type { Test } from './collect.ts';
import type { Recording } from './replay.ts';

const LARGEST_TRIAL = 2e6;

/** A test, or for a long one a part of its recording. */
export interface Trial extends Test {
  hits: Uint32Array;
  steps: number;
  recording: Recording | null;
  /** What it costs to try first, by replay if it has a recording, and what the test itself then costs. */
  cost: number;
  costToRun: number;
  /** The last mutant that it killed. */
  killed: number;
}

export function trialsOf(test: Test, hits: Uint32Array, { sessions, partial }: Recording): Trial[] {
  const steps = hits.reduce((sum, times) => sum + times, 0);
  const costToRun = 3 * steps + 500_000;
  const common = { ...test, hits, steps, costToRun, killed: -Infinity };
  if (steps === 0) return [];
  if (partial || sessions.length === 0) return [{ ...common, recording: null, cost: costToRun }];
  const parts = Math.min(sessions.length, Math.ceil(steps / LARGEST_TRIAL));
  return Array.from({ length: parts }, (_, part) => ({
    ...common,
    recording: { sessions: sessions.filter((_, index) => index % parts === part), partial },
    cost: steps / parts + 10_000,
  }));
}

/**
 * Families of tests take turns, since each sees faults that the others cannot, and cheap ones get more turns. In a
 * family, those that reach the mutant most often for their cost go first. One that killed a neighbour leads them all.
 */
export function inTurn(trials: Trial[], id: number): Trial[] {
  const promise = ({ hits, steps }: Trial) => Math.sqrt(hits[id]! + 1) / (steps + 10_000);
  const spent = new Map<unknown, number>();
  const turns = trials
    .toSorted((a, b) => promise(b) - promise(a))
    .map((trial) => {
      const total = (spent.get(trial.family) ?? 0) + trial.cost;
      spent.set(trial.family, total);
      return { trial, turn: id - trial.killed < 30 ? trial.cost : total * Math.sqrt(trial.cost) };
    });
  return turns.sort((a, b) => a.turn - b.turn).map(({ trial }) => trial);
}
