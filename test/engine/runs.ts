/** `TICKYARD_EFFORT=20 npx jest test/engine test/auditor` tries twenty times as many cases. */
const EFFORT = Number(process.env.TICKYARD_EFFORT ?? 1);

/** Mutation testing only asks whether a test fails. */
export const SHRINK = process.env.TICKYARD_SHRINK !== 'no';

/** Settings for fast-check. */
export const runs = (count: number) => ({ seed: 4120, numRuns: count * EFFORT, endOnFailure: !SHRINK });

export const seeds = (count: number, first = 1) =>
  Array.from({ length: count * EFFORT }, (_, index) => first + index);
