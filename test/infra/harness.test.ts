import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { once } from 'node:events';
import { join } from 'node:path';
import { scratchFolder } from '../support/cli.ts';
import { environmentFor, loopbackEndpoint, openLocalStack } from './harness/localstack.ts';
import { findPython } from './harness/tools.ts';

const scratch = scratchFolder();

/** A PATH that holds only these programs, each of which prints its line. */
function machineWith(name, programs) {
  const PATH = join(scratch, name);
  mkdirSync(PATH);
  for (const [program, line] of Object.entries(programs)) {
    writeFileSync(join(PATH, program), `#!/bin/sh\necho '${line}'\n`);
    chmodSync(join(PATH, program), 0o755);
  }
  return { PATH };
}

test('a missing Python is named, with how to get it', () => {
  const bare = machineWith('bare', {});
  expect(() => findPython(bare)).toThrow(/needs Python 3\.11.*apt-get install python3/);
});

test('an old Python is refused, and a newer one beside it is found', () => {
  const old = machineWith('old', { python3: 'Python 3.9.2' });
  expect(() => findPython(old)).toThrow(/needs Python 3\.11/);
  const both = machineWith('both', { python3: 'Python 3.9.2', 'python3.12': 'Python 3.12.1' });
  expect(findPython(both)).toBe('python3.12');
});

test('only a loopback address is taken for a LocalStack that is already running', () => {
  expect(loopbackEndpoint('127.0.0.1:4566')).toBe('http://127.0.0.1:4566');
  expect(loopbackEndpoint('http://localhost:4566/')).toBe('http://localhost:4566');
  // Parsing alone: nothing is sent to these.
  for (const address of [
    'http://example.invalid',
    '127.0.0.1.example.invalid',
    'localhost@example.invalid',
    ':',
  ])
    expect(() => loopbackEndpoint(address)).toThrow(/must be a loopback address/);
});

test('a LocalStack that is already running is used and left running; another server is not', async () => {
  let health = '{"services":{}}';
  const server = createServer((_, response) => response.end(health)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `127.0.0.1:${server.address().port}`;
  try {
    const found = await openLocalStack(address);
    expect(found.endpoint).toBe(`http://${address}`);
    await found.stop();
    health = '<html>';
    await expect(openLocalStack(address)).rejects.toThrow(`No LocalStack answers at http://${address}`);
  } finally {
    server.close();
  }
});

test("the user's own AWS settings do not reach the tools", () => {
  process.env.AWS_PROFILE = 'production';
  process.env.AWS_ENDPOINT_URL_SQS = 'http://127.0.0.1:1';
  const env = environmentFor('http://127.0.0.1:4566');
  delete process.env.AWS_PROFILE;
  delete process.env.AWS_ENDPOINT_URL_SQS;
  expect(env).not.toHaveProperty('AWS_PROFILE');
  expect(env).not.toHaveProperty('AWS_ENDPOINT_URL_SQS');
  expect(env).toMatchObject({ AWS_ENDPOINT_URL: 'http://127.0.0.1:4566', AWS_ACCESS_KEY_ID: 'test' });
});
