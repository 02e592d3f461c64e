import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

// npm runs its scripts, and Jest its tests, from the project's root.
export const HARNESS = resolve('test/infra/harness');
export const CACHE = resolve('.cache/localstack');

const UV = 'uv==0.13.15';

/** Something that the user must put right. It is printed without a stack trace. */
export class SetupError extends Error {}

function output(command, args, env) {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', env });
  return status === 0 ? stdout + stderr : '';
}

export function findPython(env = process.env) {
  const candidates = env.PYTHON ? [env.PYTHON] : ['python3', 'python3.13', 'python3.12', 'python3.11'];
  const usable = (name) => /^Python 3\.1[123]\./.test(output(name, ['--version'], env));
  const python = candidates.find(usable);
  if (python) return python;
  throw new SetupError(
    `LocalStack needs Python 3.11, 3.12 or 3.13, and found none as ${candidates.join(', ')}. ` +
      'Install one (on Debian: apt-get install python3 python3-venv), or name it in PYTHON.',
  );
}

/** Installs LocalStack under .cache/ unless that very list is there already, and gives its Python. */
export function installLocalStack() {
  const system = findPython();
  const folder = join(CACHE, 'venv');
  const python = join(folder, 'bin/python');
  const wanted = join(HARNESS, 'requirements.txt');
  const installed = join(folder, 'requirements.txt');
  const list = readFileSync(wanted, 'utf8');
  if (existsSync(python) && existsSync(installed) && readFileSync(installed, 'utf8') === list) return python;

  console.error(`Installing LocalStack in ${folder}`);
  const env = { ...process.env, UV_PYTHON_DOWNLOADS: 'never', UV_CACHE_DIR: join(CACHE, 'uv') };
  const step = (what, command, args) => {
    try {
      execFileSync(command, args, { stdio: ['ignore', 2, 2], env });
    } catch {
      throw new SetupError(`Could not ${what}; the cause is printed above.`);
    }
  };
  step('make a Python environment (Debian needs python3-venv)', system, ['-m', 'venv', '--clear', folder]);
  step('install uv', python, ['-m', 'pip', 'install', '--quiet', UV]);
  const install = ['pip', 'install', '--quiet', '--no-deps', '--python', python, '-r', wanted];
  step('install LocalStack', python, ['-m', 'uv', ...install]);
  writeFileSync(installed, list);
  return python;
}
