import { itch } from '../../shared/protocols/itch/messages.ts';
import { quotedAt, sandbox } from '../gateway/harness.ts';
import { soupClient } from '../support/ouch.ts';
import { startGateway } from '../support/wire.ts';
import { initiator } from './quickfixj.ts';

const { liveRun } = sandbox();

test('QuickFIX/J trades through a pause, and recovers from gaps and from a kill -9 of the gateway', async () => {
  const run = await liveRun(quotedAt('10:00:00'));
  let gateway = await startGateway(run.address, ['--fix', '0', '--itch', '0']);
  const feed = await soupClient(gateway.ports.itch, itch.decode);
  await feed.login();
  const port = gateway.ports.fix;
  const client = initiator(port, run.address.data);
  run.atEnd(() => Promise.all([client.stop(), gateway.stop()]));
  const { say, reports, happened } = client;
  const BUY = '21=1 55=ZVZZT 54=1 40=2';
  await happened('logon', 1);

  // It is rejected, repriced, replaced and cancelled.
  say(`D 11=bad ${BUY} 38=100 44=10.001`);
  say(`D 11=a ${BUY} 38=100 44=10.15 9140=Y 1=ACCT 59=0`);
  say(`G 11=b 41=a ${BUY} 38=300 44=9.50`);
  say('F 11=c 41=b 55=ZVZZT 54=1 38=300');
  say('F 11=d 41=b 55=ZVZZT 54=1 38=300');
  say('H 11=b 55=ZVZZT 54=1');
  const first = await reports(7);
  // The session answers a message type that it does not know at once, ahead of any order.
  expect(first.filter((message) => message[35] !== 'j')).toMatchObject([
    { 150: '8', 11: 'bad', 58: 'X' },
    { 150: '0', 11: 'a' },
    { 150: 'D', 44: '10.10', 9392: '10.09' },
    { 150: '5', 11: 'b', 41: 'a', 151: '300' },
    { 150: '4', 11: 'c', 41: 'b' },
    { 35: '9', 11: 'd', 102: '0' },
  ]);

  // In a pause its order waits, and fills in the cross.
  await run.steps({ pause: 'down' });
  await run.crowd('sell', 200, '9.20');
  say(`D 11=e ${BUY} 38=500 44=9.10`);
  say(`G 11=f 41=e ${BUY} 38=500 44=9.20`);
  expect(await reports(2)).toMatchObject([{ 150: '0' }, { 150: '5', 11: 'f', 14: '0' }]);
  run.advance(300);
  expect(await reports(1)).toMatchObject([
    { 150: '1', 32: '200', 31: '9.20', 9882: 'K', 60: '20171120-15:05:00.000' },
  ]);
  await run.quote(null, null);

  // The gateway finds a gap.
  say('skip 5');
  say(`D 11=g ${BUY} 38=100 44=9.00`);
  expect(await reports(1)).toMatchObject([{ 150: '0', 11: 'g' }]);
  expect(client.messages('admin').filter((message) => message[35] === '2')).toHaveLength(1);

  // The client finds a gap: a fill came while it was away.
  say('logout');
  await happened('logout', 1);
  await run.crowd('sell', 100, '9.20');
  // The gateway stores the feed's message and the client's report together.
  await feed.until((all) => all.find(({ type, shares }) => type === 'E' && shares === 100));
  say('logon');
  await happened('logon', 2);
  expect(await reports(1)).toMatchObject([{ 150: '1', 11: 'f', 14: '300', 43: 'Y' }]);

  // While the gateway is dead, its order fills and it sends another.
  await gateway.stop('SIGKILL');
  await happened('logout', 2);
  await run.crowd('sell', 200, '9.20');
  say(`D 11=h ${BUY} 38=100 44=9.01`);
  await client.output.until(() => client.messages('sent').some((message) => message[11] === 'h'));
  gateway = await startGateway(run.address, ['--fix', `${port}`]);
  expect(await reports(2)).toMatchObject([
    { 150: '2', 11: 'f', 14: '500', 6: '9.2' },
    { 150: '0', 11: 'h' },
  ]);

  say('logout');
  await client.output.until(
    () => client.messages('admin').filter((message) => message[35] === '5').length === 2,
  );
  expect(client.messages('app')).toHaveLength(14);
  const rejects = [...client.messages('sent'), ...client.messages('admin')].filter(
    (message) => message[35] === '3',
  );
  expect(rejects).toEqual([]);
  expect((await run.book()).orders.map(({ id }) => id).sort()).toEqual(['FIX:g', 'FIX:h']);
});
