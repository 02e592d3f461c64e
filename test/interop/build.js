import { execFileSync } from 'node:child_process';

/** These tests run the built command. */
export default function build({ rootDir }) {
  execFileSync('npm', ['run', '--silent', 'build'], { cwd: rootDir, stdio: 'inherit' });
}
