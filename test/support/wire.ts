import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';

/** From the project's root, where tests and benchmarks run. */
const BIN = 'dist/tickyard.js';
const PATIENCE_MS = 60_000;

/** Things that arrive one by one, for a test to wait on. */
export class Inbox {
  all = [];
  taken = 0;
  closed = false;
  #waiting = new Set();

  push(item) {
    this.all.push(item);
    this.#wake();
  }

  close() {
    this.closed = true;
    this.#wake();
  }

  /** Waits until `find` gives something. */
  until(find, what = String(find)) {
    return new Promise((resolve, reject) => {
      const fail = (why) => {
        const last = JSON.stringify(this.all.slice(-8), (_, value) =>
          typeof value === 'bigint' ? `${value}` : value,
        );
        finish(() => reject(new Error(`${why} while waiting for ${what}. Last came: ${last}`)));
      };
      const timer = setTimeout(fail, PATIENCE_MS, 'Timed out');
      const finish = (settle) => {
        clearTimeout(timer);
        this.#waiting.delete(check);
        settle();
      };
      const check = () => {
        const found = find(this.all);
        if (found) finish(() => resolve(found));
        else if (this.closed) fail('Closed');
      };
      this.#waiting.add(check);
      check();
    });
  }

  async take(count) {
    const end = (this.taken += count);
    await this.until((all) => all.length >= end, `${count} more`);
    return this.all.slice(end - count, end);
  }

  async next() {
    return (await this.take(1))[0];
  }

  #wake() {
    for (const check of this.#waiting) check();
  }
}

/** A loopback connection whose `closed` resolves however it ends. */
export async function dial(port, receive) {
  const socket = connect({ host: '127.0.0.1', port, noDelay: true });
  await once(socket, 'connect');
  socket.on('data', receive).on('error', () => {});
  return { socket, closed: new Promise((resolve) => socket.once('close', resolve)) };
}

/** Runs a command that goes on serving, and collects the lines of its output and its errors. */
export function launch(args, env = {}, command = [process.execPath, BIN]) {
  const child = spawn(command[0], [...command.slice(1), ...args], { env: { ...process.env, ...env } });
  const output = new Inbox();
  for (const stream of [child.stdout, child.stderr]) {
    let rest = '';
    stream.setEncoding('utf8').on('data', (text) => {
      const lines = (rest + text).split('\n');
      rest = lines.pop();
      for (const line of lines) output.push(line);
    });
  }
  const exited = once(child, 'close').then(([status]) => (output.close(), status));
  return {
    child,
    output,
    exited,
    /** The first match of `pattern` in any line so far, or to come. */
    says: (pattern) =>
      output.until((all) => all.map((line) => pattern.exec(line)).find(Boolean), String(pattern)),
    stop: (signal = 'SIGTERM') => (child.kill(signal), exited),
  };
}

/** Waits for the directions that `gateway` and `drill` print, and adds the TCP ports and password in them. */
export async function listening(launched) {
  const [, password] = await launched.says(/^ +Password +(.+)/);
  const portOf = (name) =>
    Number(launched.output.all.join('\n').match(new RegExp(`^ +${name} +\\S+:(\\d+)`, 'm'))?.[1]);
  const ports = {
    fix: portOf('FIX 4.2'),
    ouch42: portOf('OUCH 4.2'),
    ouch50: portOf('OUCH 5.0'),
    itch: portOf('ITCH 5.0'),
  };
  return { ...launched, ports, password };
}

export const PASSWORD = 'secret';
export const EVERY_PORT = ['--fix', '0', '--ouch42', '0', '--ouch50', '0', '--itch', '0'];

/** Starts the built `tickyard gateway`, by default with every protocol on a free port. */
export function startGateway({ url, key, run, data }, flags = EVERY_PORT) {
  const args = ['gateway', '--url', url, '--run', run, '--data', data, '--password', PASSWORD, ...flags];
  return listening(launch(args, { TICKYARD_KEY: key }));
}
