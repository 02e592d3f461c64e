import { isReverseSplit, type NextDayCommand } from '../../market/commands.ts';
import type { Step } from '../../scenario/types.ts';
import type { DayChange, JointStep } from '../runs.ts';

/** A stretch of a request: steps for the queues, and then one that every symbol must have at the same time. */
export interface Part {
  /** Names the steps for the run's life. */
  request: string;
  steps: Step[];
  /** The day changes among the steps. */
  days: DayChange[];
  joint?: JointStep;
}

function dayChangeOf(request: string, steps: Step[]): DayChange {
  const commands = steps.map(({ symbol, command }): DayChange['actions'][number] => [
    symbol,
    command as NextDayCommand,
  ]);
  const actions = commands.filter(([, { dividend, split }]) => dividend !== undefined || split);
  return { date: commands[0]?.[1].date as DayChange['date'], request, actions };
}

/** It halts its stock that evening, so the time of the step shows in the events. */
const hasReverseSplit = ({ actions }: DayChange): boolean =>
  actions.some(([, { split }]) => isReverseSplit(split));

/** `all` has a `nextDay` or a `circuitBreaker` once for each of the run's `symbols`, in a row. */
export function partsOf(request: string, all: Step[], symbols: number): Part[] {
  const parts: Part[] = [{ request, steps: [], days: [] }];
  for (let index = 0; index < all.length;) {
    const part = parts.at(-1) as Part;
    const { command } = all[index] as Step;
    const forAll = command.action === 'nextDay' || command.action === 'circuitBreaker';
    const steps = all.slice(index, (index += forAll ? symbols : 1));
    const day = command.action === 'nextDay' ? dayChangeOf(part.request, steps) : null;
    const name = `${request}-joint-${parts.length}`;
    if (command.action === 'circuitBreaker') part.joint = { request: name, level: command.level };
    else if (day && symbols > 1 && hasReverseSplit(day)) part.joint = { ...day, request: name };
    else {
      part.steps.push(...steps);
      if (day) part.days.push(day);
    }
    if (part.joint) parts.push({ request: `${request}-${parts.length}`, steps: [], days: [] });
  }
  return parts;
}
