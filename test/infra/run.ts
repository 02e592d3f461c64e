// npm run test:infra [-- JEST ARGUMENTS]
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { environmentFor } from './harness/localstack.ts';
import { withDeployment } from './harness/session.ts';

// The suites use the built command, which must be the code that is deployed.
if (spawnSync('npm', ['run', '--silent', 'build'], { stdio: 'inherit' }).status !== 0) process.exit(2);

const deployment = 'TickyardTest';
await withDeployment(deployment, async ({ endpoint, url, signal }) => {
  const config = ['--config', 'test/infra/localstack/jest.config.js', '--runInBand', '--verbose'];
  const jest = spawn('npm', ['exec', '--no', '--', 'jest', ...config, ...process.argv.slice(2)], {
    stdio: 'inherit',
    env: { ...environmentFor(endpoint), TICKYARD_DEPLOYED: JSON.stringify({ endpoint, url, deployment }) },
    signal,
  });
  const [status] = await once(jest, 'exit');
  return status ?? 1;
});
