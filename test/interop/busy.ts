import { availableParallelism } from 'node:os';
import { launch } from '../support/wire.ts';

// Signal 0 only asks whether this process lives, so a spinner ends even if the test is killed.
const SPIN = `for (;;) process.kill(${process.pid}, 0);`;

/** Does `work` while a process spins on every core. */
export async function whileBusy(work) {
  const spin = () => launch(['-e', SPIN], {}, [process.execPath]);
  const spinners = Array.from({ length: availableParallelism() }, spin);
  try {
    const result = await work();
    if (spinners.some(({ child }) => child.exitCode !== null)) throw new Error('A spinner ended early.');
    return result;
  } finally {
    await Promise.all(spinners.map((spinner) => spinner.stop('SIGKILL')));
  }
}
