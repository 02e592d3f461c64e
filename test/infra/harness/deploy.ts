import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { environmentFor } from './localstack.ts';
import { CACHE, SetupError } from './tools.ts';

export const ACCOUNT = '000000000000';
/** Each queue is polled all the time, which costs LocalStack a good part of a core. Others use the spare. */
export const LISTED = ['ZVZZT'];

async function npm(endpoint, args, signal) {
  const options = { env: environmentFor(endpoint), maxBuffer: 1 << 26, signal };
  try {
    await promisify(execFile)('npm', [...args, '--no-notices', '--no-color'], options);
  } catch (error) {
    throw new SetupError(`npm ${args.join(' ')} failed:\n${error.stdout}${error.stderr.slice(-6000)}`);
  }
}

export function bootstrap(endpoint, signal) {
  // With an empty app the command does not synthesise ours, which it has no use for.
  return npm(
    endpoint,
    ['exec', '--no', '--', 'cdk', 'bootstrap', `aws://${ACCOUNT}/us-east-1`, '--app', ''],
    signal,
  );
}

/** Runs `npm run deploy` as an operator would, and gives the API's address. */
export async function deploy(endpoint, { deployment, symbols = LISTED, signal }) {
  mkdirSync(CACHE, { recursive: true });
  const outputs = join(CACHE, 'outputs.json');
  const settings = ['-c', `deployment=${deployment}`, '-c', `symbols=${symbols}`];
  const options = [
    '--require-approval',
    'never',
    '--outputs-file',
    outputs,
    '--output',
    join(CACHE, 'cdk.out'),
  ];
  await npm(endpoint, ['run', 'deploy', '--', ...settings, ...options], signal);
  const { ApiId, Url } = JSON.parse(readFileSync(outputs, 'utf8'))[`${deployment}-Service`];
  // The stack's own URL names a host that needs public DNS.
  return `${endpoint}/_aws/execute-api/${ApiId}/${Url.split('/').at(-2)}`;
}
