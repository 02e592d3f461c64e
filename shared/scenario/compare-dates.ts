// Why a scenario plays differently on another date.
import { addDays, FIRST_DATE, LAST_DATE, type TradingDate } from '../market/calendar.ts';
import { provisionsOn, rulebookOn } from '../rulebook/rulebook.ts';
import type { Provision, Rulebook } from '../rulebook/types.ts';
import { differencesIn, playOut, type PlayedOut } from './compare.ts';
import { ruleDaysOf } from './provenance.ts';
import type { Scenario } from './types.ts';

/** For the key of each order or topic that differs by date, the amendments that change it, oldest first. */
export type Causes = Map<string, Provision[]>;

/** The amendments that are in force on some day of one run, and not on that day of another. */
function amendmentsBetween(scenarios: Scenario[]): Provision[] {
  const runs = scenarios.map(ruleDaysOf);
  const divides = (since: TradingDate, day: number): boolean =>
    new Set(runs.map((days) => (days[day] ?? since) >= since)).size > 1;
  return provisionsOn(LAST_DATE, FIRST_DATE).filter(({ since }) =>
    runs[0]?.some((_, day) => divides(since, day)),
  );
}

/** The keys of what each amendment changes, against the rules of its eve. */
function* changesIn(scenario: Scenario, amendments: Provision[]): Generator<[Provision, string[]]> {
  let latest: { rulebook: Rulebook; run: PlayedOut } | undefined;
  function under(rules: TradingDate): PlayedOut {
    const rulebook = rulebookOn(rules);
    if (latest?.rulebook !== rulebook) latest = { rulebook, run: playOut({ ...scenario, rules }) };
    return latest.run;
  }
  for (const amendment of amendments)
    yield [amendment, differencesIn([under(addDays(amendment.since, -1)), under(amendment.since)])];
}

/**
 * Takes runs of one scenario that differ only in their dates. What the calendar alone changes has no cause.
 */
export function causesOf(runs: PlayedOut[]): Causes {
  const causes: Causes = new Map(differencesIn(runs).map((key) => [key, []]));
  if (causes.size === 0) return causes;
  const scenarios = runs.map(({ scenario }) => scenario);
  const amendments = amendmentsBetween(scenarios);
  // An early close may hide what an amendment does, so each calendar is tried while something is unexplained.
  for (const scenario of scenarios.toReversed()) {
    const unexplained = new Set([...causes].flatMap(([key, found]) => (found.length === 0 ? [key] : [])));
    if (unexplained.size === 0) break;
    for (const [amendment, keys] of changesIn(scenario, amendments))
      for (const key of keys) if (unexplained.has(key)) causes.get(key)?.push(amendment);
  }
  return causes;
}
