import { spawn } from 'node:child_process';
import { once } from 'node:events';

export const KEY = 'a-key-for-the-browser-tests';

/** Starts the built `tickyard serve` on a free port. */
export async function serve(bin, data, port = 0) {
  const child = spawn(process.execPath, [bin, 'serve', '--port', String(port), '--data', data], {
    env: { ...process.env, TICKYARD_KEY: KEY },
  });
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => {
        const address = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec((output += chunk));
        if (address) resolve(address[0]);
      });
    void exited.then(() => reject(new Error(`tickyard serve ended. Is it built?\n${output}`)));
  });
  const stop = async (signal = 'SIGTERM') => {
    child.kill(signal);
    await exited;
  };
  return { url, stop };
}
