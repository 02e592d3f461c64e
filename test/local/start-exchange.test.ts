import { once } from 'node:events';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { connect } from 'node:net';
import { InputError, startExchange } from '../../shared/index.ts';
import { market, ofType, order, PAUSE, TWO_SYMBOLS } from '../sandbox/support.ts';
import { ROOT, scratchFolder } from '../support/cli.ts';
import { fixClient } from '../support/fix.ts';
import { ouch42 } from '../support/ouch.ts';
import { promptedClient } from '../support/prompted.ts';

const scratch = scratchFolder();
const open = [];
afterEach(() => Promise.all(open.splice(0).map((exchange) => exchange.close())));

async function start(options) {
  open.push(await startExchange(options));
  return open.at(-1);
}

const SELLER = [...PAUSE, order('s', 'sell', 100, 18.5)];
const CROSSED = { at: '10:05:00', expect: { events: [{ type: 'cross', qty: 100 }] } };

test('a test moves the clock, and reads the events, the wire and the verdict, also after the end', async () => {
  const exchange = await start({ scenario: market([...SELLER, CROSSED]), protocols: ['fix'] });
  expect(Object.keys(exchange.ports)).toEqual(['fix']);
  const client = await fixClient(exchange.ports.fix, { compId: 'ACME' });
  await client.logon({ 554: exchange.password });
  expect(await exchange.advance('90s')).toEqual({
    clock: { date: '2017-11-21', time: '10:01:30.000000000' },
    prompt: null,
  });
  client.order({ 11: 'b', 44: '18.50' });
  expect(await client.next()).toMatchObject({ 150: '0', 56: 'ACME', 60: '20171121-15:01:30.000' });
  expect(await exchange.verdict()).toMatchObject({ verdict: 'incomplete', tally: { unreached: 1 } });

  await exchange.advance('next');
  expect(await client.next()).toMatchObject({ 150: '2', 31: '18.50' });
  await exchange.close();
  expect(await exchange.verdict()).toMatchObject({ verdict: 'passed', tally: { held: 1 } });
  expect(ofType(await exchange.events(), 'trade')).toMatchObject([
    { buy: 'FIX:b', time: '10:05:00.000000000' },
  ]);
  const messages = await exchange.messages();
  expect(messages.map(({ direction, time }) => `${direction} ${time.slice(0, 8)}`)).toEqual([
    ...['in 10:00:00', 'out 10:00:00', 'in 10:01:30', 'out 10:01:30'],
    ...['out 10:05:00', 'out 10:05:00'],
  ]);
  expect(JSON.stringify(messages)).not.toContain(exchange.password);
  await expect(exchange.advance('1s')).rejects.toThrow('closed');
});

test.each(['fix', 'ouch42', 'ouch50'])(
  'at max a report on %s is logged at its own time, not after the jump',
  async (protocol) => {
    const exchange = await start({ scenario: 'extended-pause', speed: 'max' });
    await (
      await promptedClient(protocol, exchange)
    )('Buy 100 at 19.50');
    let reports = [];
    while (reports.length < 2)
      reports = (await exchange.messages()).filter(({ direction, order }) => direction === 'out' && order);
    expect(reports.map(({ date, time }) => `${date} ${time}`)).toEqual([
      '2017-11-20 10:00:00.000000000',
      '2017-11-20 10:01:00.000000000',
    ]);
  },
);

const TWO_AWAITS = market(
  [
    { symbol: 'ZVZZT', await: { events: [{ type: 'accepted' }] } },
    { at: '+5m', symbol: 'ZWZZT', await: { events: [{ type: 'accepted' }], none: [{ type: 'rejected' }] } },
  ],
  TWO_SYMBOLS,
);

/** Sends an order in each of these symbols without waiting for an answer, and then reads all the answers. */
async function sendAtOnce(exchange, symbols) {
  const client = await fixClient(exchange.ports.fix);
  await client.logon();
  client.socket.cork();
  for (const [index, symbol] of symbols.entries()) client.order({ 11: index, 55: symbol, 44: '19.00' });
  client.socket.uncork();
  await client.take(symbols.length);
  return client;
}

test('an order in another symbol comes after the jump that the one before it sets off, however soon it is sent', async () => {
  const exchange = await start({ scenario: TWO_AWAITS, speed: 'max', strict: true });
  await sendAtOnce(exchange, ['ZVZZT', 'ZWZZT']);
  expect(ofType(await exchange.events(), 'accepted').map(({ time }) => time.slice(0, 5))).toEqual([
    '10:00',
    '10:05',
  ]);
  expect(await exchange.verdict()).toMatchObject({ verdict: 'passed' });
});

test.each([
  ["in another symbol than the `none`'s", ['ZVZZT', 'AAPL', 'ZWZZT']],
  ['after the last expectation', ['ZVZZT', 'ZWZZT', 'AAPL']],
])('a refusal %s is a warning, and fails a strict exchange', async (_name, symbols) => {
  for (const strict of [false, true]) {
    const exchange = await start({ scenario: TWO_AWAITS, speed: 'max', strict });
    await sendAtOnce(exchange, symbols);
    expect(await exchange.verdict()).toMatchObject({
      verdict: strict ? 'failed' : 'passed',
      warnings: [
        expect.stringMatching(/^the client's order "FIX:\d" .* refused: the run has no symbol "AAPL"/),
      ],
    });
  }
});

test('a rejected session message is a warning, and a login on the wrong port leaves no password in the log', async () => {
  const log = [];
  const exchange = await start({ scenario: market(), log: (line) => log.push(line) });
  const client = await fixClient(exchange.ports.fix);
  await client.logon();
  client.send('2', { 7: 99, 16: 0 });
  await client.next();
  expect((await exchange.verdict()).warnings).toEqual([
    expect.stringContaining('FIX message 2 was rejected'),
  ]);
  await expect(ouch42(exchange.ports.fix, { password: 'Zq7secret' })).rejects.toThrow('Closed');
  expect(log.join()).toContain('must start with 8=FIX.4.2');
  expect(log.join()).not.toContain('Zq7');
});

test('several run at once, each on ports of its own, and each with its own book', async () => {
  const all = await Promise.all([1, 2, 3].map(() => startExchange({ scenario: market(SELLER) })));
  open.push(...all);
  expect(new Set(all.flatMap(({ ports }) => Object.values(ports))).size).toBe(12);
  const client = await fixClient(all[1].ports.fix);
  await client.logon();
  client.order({ 11: 'b', 44: '18.50' });
  await client.next();
  const trades = async (exchange) => (
    await exchange.advance('10:05'),
    ofType(await exchange.events(), 'trade')
  );
  expect((await Promise.all(all.map(trades))).map(({ length }) => length)).toEqual([0, 1, 0]);
  await all[0].close();
  for (const port of [all[0].ports.itch, new URL(all[0].url).port])
    await expect(once(connect(Number(port), '127.0.0.1'), 'connect')).rejects.toThrow('ECONNREFUSED');
});

test('a move stops at a prompt, and the verdict names what has not been reached', async () => {
  const scenario = 'pilot-increments';
  const stepped = await start({ scenario });
  expect((await stepped.advance('1h')).prompt.say).toMatch(/^Buy 100 ZVZZT at 10.02/);

  expect(await stepped.verdict()).toMatchObject({
    verdict: 'incomplete',
    unreached: [{ step: 2 }, {}, {}, {}],
    warnings: ['no client logged in'],
  });
  await expect(stepped.advance('soon')).rejects.toThrow(/^by: expected a length of time/);
});

describe.each(['fix', 'ouch42', 'ouch50'])('a client of %s, under its own login', (protocol) => {
  test.each([
    ['extended-pause', 6],
    ['pilot-increments', 4],
    ['paused-close', 3],
    ['circuit-breaker', 4],
  ])('passes %s by doing what it is asked', async (scenario, held) => {
    const exchange = await start({ scenario, speed: 'max' });
    // At max it waits for the last step.
    const verdict = exchange.verdict();
    const obey = await promptedClient(protocol, exchange);
    for (let prompt, done = 0; (prompt = await exchange.prompt()); done = prompt.number)
      if (prompt.number > done) await obey(prompt.say);
    expect(await verdict).toMatchObject({ verdict: 'passed', tally: { held, unreached: 0 }, warnings: [] });
  });
});

test.each([
  [{ scenario: market(), protocols: ['fix44'] }, 'no protocol "fix44"'],
  [{ scenario: market(), speed: -1 }, 'speed: must be 0'],
  [{ scenario: 'paws' }, 'no drill "paws"'],
  [{ scenario: market(), protocol: 'fix' }, 'the nearest known key is "protocols"'],
  [undefined, 'needs the option "scenario"'],
  [{ scenario: market(), date: '2017-11-23' }, 'closed'],
])('bad options are refused with the cause (case %#)', async (options, words) => {
  const error = await startExchange(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(words);
});

test.each([
  ['closes it, and then ends by itself', 'await exchange.close()', null],
  ['is killed', "process.kill(process.pid, 'SIGKILL')", 'SIGKILL'],
])('no file is left by a program that %s', (_name, ending, signal) => {
  const program = `import { startExchange } from './dist/index.js';
    const exchange = await startExchange({ scenario: 'extended-pause', speed: 'max' });
    console.log((await fetch(exchange.url)).status);
    ${ending};`;
  const env = { ...process.env, TMPDIR: scratch };
  const options = { cwd: ROOT, env, encoding: 'utf8', timeout: 50_000 };
  const ended = spawnSync(process.execPath, ['--input-type=module', '-e', program], options);
  expect(ended).toMatchObject({ signal, stdout: '200\n', stderr: '' });
  expect(readdirSync(scratch)).toEqual([]);
});
