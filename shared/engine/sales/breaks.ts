// Rule 11890: a broken trade leaves the tape, as if it had never been.
import type { Price } from '../../market/price.ts';
import { isSale, Mark, takeIn, type Execution } from '../state/executions.ts';
import type { Market } from '../state/market.ts';
import type { Tape } from '../state/tape.ts';

const marksOf = ({ executions }: Tape, match: number): number => executions.cell(match - 1, 3);

/** The last sale before this trade that still stands. */
export function referenceOf(tape: Tape, match: number): Price {
  const correction = tape.corrections.findLast(([first, last]) => first <= match && match <= last);
  return correction?.[2] ?? tape.executions.cell(match - 1, 2);
}

/** The trades that make one sale with this one: itself, or its whole cross. */
function saleAround(tape: Tape, match: number): { last: number; stands: boolean } {
  let [first, last] = [match, match];
  while (first > tape.executions.first + 1 && marksOf(tape, first) & Mark.sameCross) first--;
  while (last < tape.lastMatch && marksOf(tape, last + 1) & Mark.sameCross) last++;
  while (first <= last && tape.broken.has(first)) first++;
  return { last, stands: first <= last && isSale(marksOf(tape, match)) };
}

/** The trades after `from`, up to the next sale, now go by `reference`. With no such sale, it is the last one. */
function carryForward(tape: Tape, from: number, reference: Price): void {
  let [last, superseded] = [from, false];
  while (!superseded && last < tape.lastMatch) {
    if (marksOf(tape, last + 1) & Mark.afterPrint) superseded = true;
    else ({ last, stands: superseded } = saleAround(tape, last + 1));
  }
  if (last > from) tape.corrections.push([from + 1, last, reference]);
  if (!superseded && tape.lastPrint?.afterMatch !== last) tape.lastSale = reference;
}

/** The matches that can still be reviewed and are not broken, oldest first. */
export function* standingTrades(tape: Tape): Generator<[match: number, execution: Execution]> {
  for (let match = tape.executions.first + 1; match <= tape.lastMatch; match++)
    if (!tape.broken.has(match)) yield [match, tape.executions.at(match - 1) as Execution];
}

export function breakTrade({ tape, day }: Market, match: number): void {
  tape.broken.add(match);
  const { last, stands } = saleAround(tape, match);
  if (!stands && isSale(marksOf(tape, match))) carryForward(tape, last, referenceOf(tape, match));
  tape.here = { ...tape.lapsed };
  for (const [number, execution] of standingTrades(tape)) takeIn(tape.here, number, execution, day.hours);
}
