import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { runScenario } from '../../shared/index.ts';
import { ROOT, scratchFolder, tickyard } from '../support/cli.ts';
import { ouch42 } from '../support/ouch.ts';
import { launch, listening } from '../support/wire.ts';

const folder = scratchFolder();
const running = [];
afterEach(() => Promise.all(running.splice(0).map((drill) => drill.stop('SIGKILL'))));

async function drill(...args) {
  running.push(launch(['drill', ...args, '--ouch42', '0']));
  const started = await listening(running.at(-1));
  const login = () => ouch42(started.ports.ouch42, { password: started.password });
  return { ...started, login, text: () => started.output.all.join('\n') };
}

test('the shipped drills are listed, and a wrong name is told of them', () => {
  const rows = tickyard(['drill']).stdout.trimEnd().split('\n');
  expect(rows.map((row) => /^(\S+) +\w.*?(checks nothing|and checks)/.exec(row).slice(1))).toEqual([
    ['circuit-breaker', 'and checks'],
    ['extended-pause', 'and checks'],
    ['paused-close', 'and checks'],
    ['pilot-increments', 'and checks'],
    ['group-three', 'checks nothing'],
    ['luld-close', 'checks nothing'],
    ['pause', 'checks nothing'],
  ]);
  expect(tickyard(['drill', 'paws'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('luld-close'),
  });
});

test.each([
  ['pause', /extension 2[^]*Halt Cross, 2,000 at 17.50/],
  ['luld-close', /paused[^]*LULD Closing Cross, 800,000 at 22.00/],
])('the %s drill waits for a login, then plays to its end', async (name, story) => {
  const { login, exited, text } = await drill(name, '--speed', '5000');
  expect(text()).not.toContain('the clock has started');
  const client = await login();
  expect(await exited).toBe(0);
  await client.ended;
  expect(client.all.at(-1)).toMatchObject({ type: 'S', event: 'E' });
  expect(text()).toMatch(story);
  expect(text()).toContain('Your client sent no orders.');
});

test.each([
  ['pause', ['10:01:15 paused', '10:01:15 18.05', '10:06:15 17.10', '10:11:15 16.15', '10:12:00 halt']],
  ['luld-close', ['15:46:15 paused', '15:46:15 18.00', '15:50:00 paused', '16:00:00 luld-close']],
])("a client's orders through the market do not derail the %s drill", (name, story) => {
  const document = parse(readFileSync(join(ROOT, `scenarios/drills/${name}.yaml`), 'utf8'));
  const orders = [
    { side: 'buy', price: 30 },
    { side: 'sell', price: 10 },
  ];
  document.steps.splice(
    3,
    0,
    ...orders.map((terms) => ({ order: { id: terms.side, qty: 50_000, ...terms } })),
  );
  const turns = runScenario(document).events.filter(
    ({ type, state }) => state === 'paused' || type === 'collars' || type === 'cross',
  );
  expect(
    turns.map((event) => `${event.time.slice(0, 8)} ${event.state ?? event.lower ?? event.kind}`),
  ).toEqual(story);
});

test("Ctrl-C ends a drill with the story of each of the client's orders", async () => {
  const { login, stop, text } = await drill('group-three', '--speed', '0.01');
  const client = await login();
  client.enter({ token: 'PENNY', price: 101_200 });
  client.enter({ token: 'RETAIL', price: 100_000, display: 'O' });
  client.enter({ token: 'SLID', price: 101_500 });
  client.replace({ existing: 'SLID', token: 'LOWER', price: 100_500, shares: 300 });
  client.enter({ token: 'SELL', price: 100_500, side: 'S' });
  client.cancel('LOWER');
  await client.until((all) => all.find(({ type }) => type === 'C'));
  expect(await stop('SIGINT')).toBe(0);
  expect(text()).toMatch(/OUCH:PENNY: never entered\n.*rejected.*\n.*steps of \$0\.05 \(4770\(d\)\(1\)\)/);
  expect(text()).toMatch(/OUCH:RETAIL: never entered\n.*by the gateway.*\n.*display "O" is not supported/);
  expect(text()).toMatch(
    /OUCH:SLID in ZVZZT: 100 filled, 0 open[^]*10\.075, shown at 10\.05\n.*\(4770\(d\)\(2\)\)/,
  );
  expect(text()).toMatch(/cancelled +OUCH:LOWER 200 shares\n.*the firm asked/);
  expect(text()).toContain('4 orders: 200 shares filled, 2 rejects, 0 reprices, 1 cancel.');
});

test('a drill says why a replace cancelled its order', async () => {
  const { login, stop, text } = await drill('group-three', '--speed', '0.01');
  const client = await login();
  client.enter({ token: 'A', price: 100_000 });
  client.replace({ existing: 'A', token: 'B', price: 100_000, display: 'Q' });
  client.enter({ token: 'C', price: 100_000 });
  client.replace({ existing: 'C', token: 'D', price: 100_200 });
  await client.take(4);
  await stop('SIGINT');
  expect(text()).toMatch(/OUCH:C in ZVZZT[^]*its replacement was refused.*steps of \$0\.05/);
  expect(text()).toMatch(
    /OUCH:A in ZVZZT[^]*an invalid replace cancels the order: display "Q" is not supported[^]*cancelled +OUCH:A/,
  );
});

test("a drill of the user's own fails if its expectation does", async () => {
  const file = join(folder, 'mine.yaml');
  const steps = 'steps: [{ at: "10:00:00" }, { at: +1s, expect: { events: [{ type: trade }] } }]';
  writeFileSync(file, `# Mine\n\ndate: 2017-11-20\nsymbols: { ZVZZT: { previousClose: 10 } }\n${steps}\n`);
  const { login, exited, text } = await drill(file);
  await login();
  expect(await exited).toBe(1);
  expect(text()).toMatch(/mine\.yaml:5: expectation failed[^]*FAIL .*1 of 1 expectation failed/);
});
