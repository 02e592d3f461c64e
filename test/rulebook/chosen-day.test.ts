// `rules`, `--rules` and `tickyard rules`.
import { loadScenario, runScenario } from '../../shared/index.ts';
import { easternDate } from '../../shared/market/eastern.ts';
import { eventsNow, eventsToEnd, inWorld, lines, local, market, ofType } from '../sandbox/support.ts';
import { tickyard } from '../support/cli.ts';

/** A $20 Tier 1 stock has bands of 5%, which were doubled at the open until 2020-02-24. */
const [DOUBLED, SINGLE] = ['18.00', '19.00'];
const opening = (more) => market([{ at: '09:31:00' }], more);
const firstLower = (events) => ofType(events, 'bands')[0].lower;

function run(scenario, ...flags) {
  const { stdout, ...rest } = tickyard(['run', '-', '--format', 'jsonl', ...flags], {
    input: JSON.stringify(scenario),
  });
  return {
    ...rest,
    events: stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
  };
}

describe('a scenario', () => {
  test.each([
    ['2020-02-21', undefined, DOUBLED],
    ['2020-02-24', undefined, SINGLE],
    ['2017-11-21', '2020-02-24', SINGLE],
    // A Sunday has a rulebook too.
    ['2024-03-05', '2020-02-23', DOUBLED],
  ])('dated %s with the rules of %s opens with a lower band of %s', (date, rules, lower) => {
    for (const { events } of [
      runScenario(opening({ date, rules })),
      runScenario(opening({ date }), { rules }),
    ])
      expect(ofType(events, 'bands')).toMatchObject([{ date, lower }]);
  });

  test('keeps its own calendar, whatever the rules', () => {
    const halfDay = market([{ at: '17:00:00' }], { date: '2017-11-24', rules: '2024-03-05' });
    expect(ofType(runScenario(halfDay).events, 'officialClose')).toMatchObject([
      { time: '13:00:00.000000000' },
    ]);
  });

  test('gives way to --rules, and keeps its rules under --date', () => {
    const pinned = opening({ rules: '2017-11-20' });
    expect(firstLower(run(pinned, '--rules', '2024-03-05').events)).toBe(SINGLE);
    expect(firstLower(run(pinned, '--date', '2024-03-05').events)).toBe(DOUBLED);
  });

  test('has its rules named above its timeline', () => {
    const { stdout } = tickyard(['run', '-', '--rules', '2024-03-05'], { input: JSON.stringify(opening()) });
    expect(stdout).toContain('\nUnder the rules of 2024-03-05\n');
  });

  test.each([
    ['today', 'a date written year first'],
    ['2011-12-31', 'outside the calendar'],
  ])('is refused with rules of %s', (rules, cause) => {
    expect(run(opening({ rules }))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(`-:1:\\d+: rules: .*${cause}`),
    });
    expect(run(opening(), '--rules', rules)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(`--rules: .*${cause}`),
    });
  });

  test('that is loaded already cannot be given other rules', () => {
    expect(() => runScenario(loadScenario(opening()), { rules: '2024-03-05' })).toThrow('Give `rules` when');
  });
});

describe('a sandbox', () => {
  test(
    'plays the rules that a scenario names',
    inWorld(async (_world, client) => {
      const { id } = await client.createRun(opening({ rules: '2024-03-05' }));
      expect(firstLower(await eventsToEnd(client, id))).toBe(SINGLE);
      expect(await client.getRun(id)).toMatchObject({ date: '2017-11-21', rules: '2024-03-05' });
    }),
  );

  test(
    "keeps them in a live run's export",
    inWorld(async (world, client) => {
      const { id } = await client.createRun(opening({ rules: '2024-03-05' }), { speed: 1 });
      const exported = [await client.exportScenario(id), await client.exportScenario(id, { format: 'yaml' })];
      const events = await eventsNow(world, client, id);
      expect(firstLower(events)).toBe(SINGLE);
      for (const text of exported) expect(lines(local(text).events)).toEqual(lines(events));
    }),
  );
});

describe('tickyard rules', () => {
  const listed = (...flags) => JSON.parse(tickyard(['rules', '--format', 'json', ...flags]).stdout);
  const filings = (...flags) => listed(...flags).map(({ filing }) => filing);
  const FOUNDING = ['SR-NASDAQ-2016-126', 'SR-NASDAQ-2016-131'];

  test('lists what is in force on a day', () => {
    expect(filings('--date', '2016-07-15')).toEqual(FOUNDING);
    expect(filings('--date', '2016-12-13')).toEqual([...FOUNDING, 'Release 34-77679']);
    expect(filings('--date', '2016-12-14')).toEqual([...FOUNDING, 'Release 34-77679', 'SR-NASDAQ-2016-171']);
    expect(filings()).toContain('Release 34-85623');
  });

  test('lists what changed from one day to another, both included', () => {
    expect(listed('--since', '2016-12-14', '--date', '2016-12-14')).toEqual([
      {
        since: '2016-12-14',
        filing: 'SR-NASDAQ-2016-171',
        summary: expect.stringContaining('Commentary .14'),
        basis: 'filed',
      },
    ]);
    expect(listed('--since', '2012-01-01', '--date', '2016-01-01')).toEqual([]);
  });

  test("gives the day's figures in words", () => {
    const [before, after] = ['2016-12-13', '2020-02-24'].map(
      (date) => tickyard(['rules', '--date', date]).stdout,
    );
    expect(before).toMatch(
      /Tier 2 above \$3 +10%; doubled in the first 15 minutes and the last 25 minutes\n/,
    );
    expect(before).toMatch(/Group Three .*Trade-at; OUCH and FLITE orders follow the NBBO\n/);
    expect(after).toMatch(/Tier 2 above \$3 +10%\n/);
    expect(after).toMatch(/Group Three .*Trade-at\n/);
    expect(after).toMatch(/FIX +repriced as the market moves; not offered: supplemental\n/);
  });

  test.each([
    [['--date', '03/04/2020'], '--date: expected a date written year first'],
    [['--since', '2021-01-01', '--date', '2020-01-01'], '--since 2021-01-01 is after 2020-01-01'],
  ])('refuses %j', (flags, cause) => {
    expect(tickyard(['rules', ...flags])).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });

  test("takes today to be New York's", () => {
    expect(['04:59', '05:00'].map((time) => easternDate(Date.parse(`2024-01-10T${time}Z`)))).toEqual([
      '2024-01-09',
      '2024-01-10',
    ]);
  });
});
