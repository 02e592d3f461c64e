import { constants } from 'node:os';
import { bootstrap, deploy } from './deploy.ts';
import { LOG, openLocalStack } from './localstack.ts';
import { SetupError } from './tools.ts';

async function timed(what, work) {
  const start = Date.now();
  console.error(`${what}...`);
  const result = await work();
  console.error(`${what} took ${Math.round((Date.now() - start) / 1000)} s`);
  return result;
}

/** Deploys to LocalStack, calls `use`, and stops what it started however that ends. Sets the exit status. */
export async function withDeployment(deployment, use) {
  const interrupted = new AbortController();
  const { signal } = interrupted;
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => interrupted.abort(name));
  let localStack;
  try {
    localStack = await timed('Starting LocalStack', () => openLocalStack());
    const { endpoint, started } = localStack;
    await timed('Bootstrapping the CDK', () => bootstrap(endpoint, signal));
    const url = await timed('Deploying', () => deploy(endpoint, { deployment, signal }));
    process.exitCode = await use({ endpoint, url, signal, started });
  } catch (error) {
    if (signal.aborted) process.exitCode = 128 + constants.signals[signal.reason];
    else if (error instanceof SetupError) {
      console.error(error.message);
      process.exitCode = 2;
    } else throw error;
  } finally {
    if (process.exitCode && localStack?.started)
      console.error(`LocalStack's log, and the functions', is ${LOG}`);
    await localStack?.stop();
  }
}
