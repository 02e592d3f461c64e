import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CACHE, HARNESS, installLocalStack, SetupError } from './tools.ts';

export const LOG = join(CACHE, 'localstack.log');
const START_LIMIT_MS = 180_000;

/** The settings under which AWS's tools and clients see this LocalStack and nothing else. */
export function awsEnvironment(endpoint) {
  return {
    AWS_ENDPOINT_URL: endpoint,
    AWS_ENDPOINT_URL_S3: endpoint,
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
    AWS_REGION: 'us-east-1',
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
    CDK_DISABLE_CLI_TELEMETRY: 'true',
    CDK_DISABLE_VERSION_CHECK: 'true',
    JSII_SILENCE_WARNING_DEPRECATED_NODE_VERSION: 'true',
  };
}

/** This process's environment, with the user's own AWS account, tools' settings and proxies replaced. */
export function environmentFor(endpoint) {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(AWS_|CDK_|LOCALSTACK_)|_proxy$/i.test(name),
  );
  return { ...Object.fromEntries(kept), ...awsEnvironment(endpoint) };
}

export function loopbackEndpoint(address) {
  const url = URL.parse(address.includes('://') ? address : `http://${address}`);
  if (url?.protocol === 'http:' && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname))
    return url.origin;
  throw new SetupError(
    `LOCALSTACK_URL must be a loopback address, such as http://127.0.0.1:4566: ${address}`,
  );
}

async function isUp(endpoint) {
  const asked = fetch(`${endpoint}/_localstack/health`, {
    redirect: 'error',
    signal: AbortSignal.timeout(5000),
  });
  return asked
    .then((response) => response.json())
    .then((health) => 'services' in health)
    .catch(() => false);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return port;
}

async function start() {
  const python = installLocalStack();
  const address = `127.0.0.1:${await freePort()}`;
  const endpoint = `http://${address}`;
  const scratch = mkdtempSync(join(tmpdir(), 'tickyard-localstack-'));
  mkdirSync(CACHE, { recursive: true });
  const log = openSync(LOG, 'w');
  const { AWS_ENDPOINT_URL: _all, AWS_ENDPOINT_URL_S3: _s3, ...account } = awsEnvironment(endpoint);
  const child = spawn(python, ['-u', join(HARNESS, 'launcher.py')], {
    cwd: scratch,
    stdio: ['pipe', log, log],
    // In a group of its own, so that Ctrl-C reaches it once, through stop().
    detached: true,
    env: {
      ...account,
      PATH: process.env.PATH,
      HOME: scratch,
      TMP: scratch,
      PYTHONPYCACHEPREFIX: join(CACHE, 'bytecode'),
      NODE_BINARY: process.execPath,
      DYNALITE: createRequire(join(HARNESS, '.')).resolve('dynalite/cli.js'),
      DYNAMODB_IN_MEMORY: '1',
      FILESYSTEM_ROOT: scratch,
      GATEWAY_LISTEN: address,
      LOCALSTACK_HOST: address,
      SQS_ENDPOINT_STRATEGY: 'path',
      SQS_DISABLE_CLOUDWATCH_METRICS: '1',
      // Left unset, LocalStack pings Docker's usual bridge addresses to find one.
      DOCKER_BRIDGE_IP: '127.0.0.1',
      DNS_ADDRESS: '0',
      DISABLE_EVENTS: '1',
      SKIP_SSL_CERT_DOWNLOAD: '1',
      LS_LOG: 'warning',
      // By default each batch waits a second, and an idle queue up to ten.
      LAMBDA_EVENT_SOURCE_MAPPING_POLL_INTERVAL_SEC: '0.02',
      LAMBDA_EVENT_SOURCE_MAPPING_MAX_BACKOFF_ON_EMPTY_POLL_SEC: '0.2',
    },
  });
  let running = true;
  const exited = once(child, 'exit').finally(() => (running = false));

  async function stop() {
    child.stdin.end();
    await Promise.race([exited, sleep(15_000, null, { ref: false })]);
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch {
      // The whole group has ended already.
    }
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }

  const limit = Date.now() + START_LIMIT_MS;
  while (!readFileSync(LOG, 'utf8').includes('Ready.')) {
    if (!running || Date.now() > limit) {
      await stop();
      throw new SetupError(
        `LocalStack did not start. ${LOG} ends:\n${readFileSync(LOG, 'utf8').slice(-2000)}`,
      );
    }
    await sleep(200);
  }
  return { endpoint, started: true, stop };
}

/** The LocalStack at `address` if there is one, which is left running. Otherwise a new one. */
export async function openLocalStack(address = process.env.LOCALSTACK_URL) {
  if (!address) return start();
  const endpoint = loopbackEndpoint(address);
  if (!(await isUp(endpoint))) throw new SetupError(`No LocalStack answers at ${endpoint} (LOCALSTACK_URL).`);
  return { endpoint, started: false, stop: async () => {} };
}
