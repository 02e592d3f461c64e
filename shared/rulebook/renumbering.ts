// Where the paragraphs of Rule 4120 have moved.
import type { Reason } from '../market/reasons/index.ts';
import { CITATIONS } from './citations.ts';

type Citations = Partial<Record<Reason, string>>;

/** The reasons whose paragraph in the baseline has moved, each with its new place. */
function moved(placeOf: (paragraph: string) => string | undefined): Citations {
  const places = Object.entries(CITATIONS).map(([reason, paragraph]) => [reason, placeOf(paragraph)]);
  return Object.fromEntries(places.filter(([, place]) => place !== undefined)) as Citations;
}

const PLAN = '4120(a)(12)';

export const PLAN_MOVED_DOWN = moved((paragraph) =>
  paragraph.startsWith(PLAN) ? paragraph.replace(PLAN, '4120(a)(13)') : undefined,
);

const PLACES: Record<string, string> = {
  '4120(a)': '4120(b)(1)',
  '4120(a)(7)': '4120(b)(1)(B)(iii)',
  '4120(a)(12)': '4120(b)(1)(C)(ii)',
  '4120(a)(12)(E)': '4120(b)(1)(C)(ii)e',
  '4120(a)(12)(F)': '4120(b)(1)(C)(ii)f',
  '4120(a)(12)(G)': '4120(b)(1)(C)(ii)f',
  '4120(a)(12)(H)': '4120(b)(1)(C)(ii)g',
  '4120(a)(14)': '4120(b)(1)(C)(vi)',
  '4120(c)(4)': '4120(b)(4)(A)(i)b',
  '4120(c)(7)': '4120(b)(4)(A)(i)a',
  '4120(c)(7)(A)': '4120(b)(4)(A)(i)a.1',
  '4120(c)(7)(B)': '4120(b)(4)(A)(i)a.2',
  '4120(c)(7)(C)': '4120(b)(4)(A)(i)a.3',
  '4120(c)(7)(D)': '4120(b)(4)(A)(i)a.4',
  '4120(c)(8)(A)': '4120(b)(4)(C)(i)',
  '4120(c)(8)(B)': '4120(b)(4)(C)(ii)',
  '4120(c)(10)': '4120(b)(4)(A)(i)c',
  '4120(c)(10)(A)': '4120(b)(4)(A)(i)c.1',
  '4120(c)(10)(B)': '4120(b)(4)(A)(i)c.2',
  '4120(c)(10)(C)': '4120(b)(4)(A)(i)c.3',
  '4120(c)(10)(D)': '4120(b)(4)(A)(i)c.4',
};

export const RULE_4120_REWRITTEN: Citations = {
  ...moved((paragraph) => PLACES[paragraph]),
  'halt-display-only': '4120(b)(4)(A)(i)a',
  'listing-market-resumed': '4120(b)(4)(A)(ii)',
};
