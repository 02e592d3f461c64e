import { corners, documentOf, LIBRARY, play, textOf } from './library.ts';
import { centreOf, mirror, mirrorScenario } from './mirror.ts';

const CONTINUOUS = /^(continuous|order-types|attributes|pilot|filing-examples|sessions)\//;
const ALSO_MIRRORED = [
  /^luld\/(through|no-trade|market-order|limit-state-clears|straddle|quote)/,
  /^reopening\/(cross-(?!locked-hidden)|orders-|pegs-|nothing-trades|band-lifted|band-held-order-on-ouch)/,
  /^crosses\/(opening-|closing-|hybrid-|late-limit)/,
  /^halts\/(collars|anchor|ioc)/,
  /^circuit-breakers\/(level|extended|without)/,
  /^ipo\/(launch|price-bands|market-orders)/,
  /^extended-close\//,
];

// Percentages and the change of tick at $1 have no mirror image. These give each side its own arithmetic.
const BOTH_SIDES_WRITTEN_OUT =
  /market-maker-peg|market-order-collar|tick-at-one-dollar|collar-rounding|bands-and-collars/;

const MIRRORED = LIBRARY.filter((name) =>
  [CONTINUOUS, ...ALSO_MIRRORED].some((pattern) => pattern.test(name)),
).filter((name) => !BOTH_SIDES_WRITTEN_OUT.test(name));

// These follow from percentages of a trade, have one side only, or break a tie upward.
const ONE_SIDED_EVENTS = ['bands', 'collars', 'imbalance', 'shortSaleTest'];
const COUNTERS = /^(seq|from|ref|\w+Ref)$/;

/** Events as sorted text, since those that do not depend on each other come buy side first. Trades keep `match`. */
function comparable(events) {
  const fieldsOf = (event) => Object.keys(event).filter((key) => !COUNTERS.test(key));
  return events
    .filter(({ type }) => !ONE_SIDED_EVENTS.includes(type))
    .map((event) => JSON.stringify(event, fieldsOf(event).sort()))
    .sort();
}

/** The mirrored expectations must hold, and so must the mirror image of the events that they do not name. */
function playBothSides(scenario) {
  const image = play(scenario).map((event) => mirror(event, centreOf(scenario, event.symbol)));
  expect(comparable(play(mirrorScenario(scenario)))).toEqual(comparable(image));
}

describe('the library', () => {
  test.each(LIBRARY)('%s holds, and has a name and a sentence to describe it', (name) => {
    play(textOf(name));
    expect(documentOf(name)).toMatchObject({
      name: expect.any(String),
      description: expect.stringMatching(/\.$/),
    });
  });

  test.each(MIRRORED)('%s holds with its sides mirrored', (name) => {
    playBothSides(documentOf(name));
  });

  test.each(LIBRARY.filter((name) => name.startsWith('filing-examples/')))('%s cites its place', (name) => {
    expect(textOf(name)).toMatch(/^# SR-NASDAQ-2016-1\d\d\b.*Release 34-\d+.*(paragraph|footnote)/);
  });
});

describe('corners of the rules', () => {
  test.each(corners())('$name', ({ scenario, oneSided }) => {
    if (oneSided) play(scenario);
    else playBothSides(scenario);
  });
});
