export const VERDICTS = ['passed', 'failed', 'incomplete', 'unchecked'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** How many of a run's expectations held, failed, and were never reached. */
export interface Tally {
  held: number;
  failed: number;
  unreached: number;
}

/** `scripted` is how many expectations the scenario has. One sent into a live run comes on top of those. */
export function tallyOf(results: readonly { passed: boolean; sent?: true }[], scripted = 0): Tally {
  const held = results.filter(({ passed }) => passed).length;
  const reached = results.filter(({ sent }) => !sent).length;
  return { held, failed: results.length - held, unreached: Math.max(0, scripted - reached) };
}

export function verdictOf({ held, failed, unreached }: Tally): Verdict {
  if (failed > 0) return 'failed';
  if (unreached > 0) return 'incomplete';
  return held > 0 ? 'passed' : 'unchecked';
}
