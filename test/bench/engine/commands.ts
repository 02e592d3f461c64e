import { PENNY } from '../../../shared/market/price.ts';
import { SECOND } from '../../../shared/market/time.ts';
import { cancel, MIDDLE, order, quote, START } from './harness.ts';
import { LEVELS, ticksOf } from './stream.ts';

export const GAP = SECOND / 1000;

/** The stream's steps as commands, a millisecond apart. */
export function commandsOf(steps, start) {
  return steps.map((step, index) => {
    const time = start + index * GAP;
    if (step.kind === 'cancel') return cancel(time, step.id);
    const price = MIDDLE + ticksOf(step) * PENNY;
    return order(time, step.id, step.side, step.qty, price, { tif: step.kind === 'take' ? 'ioc' : 'day' });
  });
}

/** Another venue quotes just outside the book, so every order is checked against it and none is slid. */
export function openingCommands(steps) {
  const away = (LEVELS + 1) * PENNY;
  return [quote(START, MIDDLE - away, MIDDLE + away), ...commandsOf(steps, START)];
}
