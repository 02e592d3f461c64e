import { connect } from 'node:net';
import { endpoint } from '../support/deployed.ts';

const port = Number(new URL(endpoint).port);

function reaches(host, to) {
  return new Promise((resolve) => {
    const socket = connect({ host, port: to, timeout: 2000 });
    const finish = (reached) => () => resolve(reached) ?? socket.destroy();
    socket.on('connect', finish(true)).on('error', finish(false)).on('timeout', finish(false));
  });
}

// Whoever reaches LocalStack's port can run code on this machine. A socket on every interface also answers
// at 127.0.0.2, so the test need not send anything beyond loopback.
test('LocalStack listens on 127.0.0.1 alone', async () => {
  expect(await reaches('127.0.0.1', port)).toBe(true);
  expect(await reaches('127.0.0.2', port)).toBe(false);
});
