import { join } from 'node:path';
import { installed, tool } from './tools.ts';

const REQUIREMENTS = join(__dirname, 'requirements.txt');
const NEEDS = 'Python 3.11 or later, with venv';

/** The interpreter of an environment that holds the packages of requirements.txt. */
export function python() {
  const folder = installed('python', REQUIREMENTS, (into) => {
    tool('python3', ['-m', 'venv', into], NEEDS);
    tool(join(into, 'bin/python'), ['-m', 'pip', 'install', '--quiet', '-r', REQUIREMENTS], NEEDS);
  });
  return join(folder, 'bin/python');
}
