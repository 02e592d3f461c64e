// A whole drill with a client that answers at once, beside a Node that does nothing. Runs alternate, so both meet the
// same load.
import { spawnSync } from 'node:child_process';
import { jsonDrill, promptedClient } from '../support/prompted.ts';
import { figure, median } from './figure.ts';

const ROUNDS = 11;
const PROMPTS = 4;
// Extra certificates slow every start of Node alike, which would flatter the ratio.
delete process.env.NODE_EXTRA_CA_CERTS;
delete process.env.NODE_OPTIONS;

function bare() {
  const start = performance.now();
  if (spawnSync(process.execPath, ['-e', '0']).status !== 0) throw new Error('node -e 0 failed.');
  return performance.now() - start;
}

async function drill(protocol) {
  const start = performance.now();
  const started = await jsonDrill(['extended-pause', '--speed', 'max', `--${protocol}`, '0']);
  const ready = performance.now() - start;
  try {
    const obey = await promptedClient(protocol, started.ready);
    for (let index = 0; index < PROMPTS; index++) await obey((await started.nth('prompt', index)).say);
    const status = await started.exited;
    const whole = performance.now() - start;
    const { verdict, tally } = started.lines().at(-1);
    if (status !== 0 || verdict !== 'passed' || tally.held !== 6)
      throw new Error(`The drill exited with ${status}:\n${started.output.all.slice(-10).join('\n')}`);
    return { ready, whole };
  } finally {
    await started.stop('SIGKILL');
  }
}

for (const [name, protocol] of [
  ['FIX', 'fix'],
  ['OUCH 4.2', 'ouch42'],
]) {
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push({ node: bare(), ...(await drill(protocol)) });
  const [node, ready, whole] = ['node', 'ready', 'whole'].map((key) =>
    median(rounds.map((round) => round[key])),
  );
  figure(`${name}: 13 minutes of extended-pause, from spawn to exit`, whole / 1000, {
    atMost: 3,
    unit: 's',
    detail: `ready after ${ready.toFixed(0)} ms, medians of ${ROUNDS}`,
  });
  figure('The same, against node -e 0', whole / node, { atMost: 60, detail: `${node.toFixed(0)} ms` });
}
