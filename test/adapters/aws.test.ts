// What AWS may answer and LocalStack never does, and the forms that outlive a release. The adapters' behaviour
// is in the contract suite, which test/infra/localstack runs.
import { openClock } from '../../shared/adapters/aws/clock.ts';
import { openQueues } from '../../shared/adapters/aws/queue.ts';
import { openTable } from '../../shared/adapters/aws/store.ts';
import { recordedAws } from '../infra/support/recorded-aws.ts';

const aws = recordedAws();
const inputs = () => aws.calls.map(({ input }) => input);
const urlOf = (lane) => `http://127.0.0.1:9/1/${lane}.fifo`;
const address = { format: 1, run: 'r', symbol: 'ZVZZT', lane: 'ZVZZT' };

describe('the table', () => {
  // Deployed tables hold rows of this form, so it never changes. test/stored has the data inside them.
  const ROW = {
    p: { S: 'run/1' },
    k: { S: 'state' },
    v: { N: '3' },
    d: { B: 'AQB7fQ==' },
    x: { N: '1800000000' },
  };
  const ITEM = {
    partition: 'run/1',
    key: 'state',
    version: 3,
    data: Uint8Array.of(1, 0, 123, 125),
    expires: 1_800_000_000,
  };

  test('reads and writes the rows of release 0.1.0, and never reads a stale one', async () => {
    aws.answer = () => ({ Item: ROW, Items: [ROW] });
    const table = openTable('T');
    expect(await table.get('run/1', 'state')).toEqual(ITEM);
    expect(await table.list('run/1', { from: 'a', to: 'z' })).toEqual([ITEM]);
    await table.put(ITEM);
    expect(inputs()).toMatchObject([{ ConsistentRead: true }, { ConsistentRead: true }, { TableName: 'T' }]);
    expect(inputs()[2].Item).toEqual(ROW);
  });

  test('does not take an empty page for the end of a range', async () => {
    const LastEvaluatedKey = { p: ROW.p, k: { S: 'b' } };
    aws.answer = ({ input }) =>
      input.ExclusiveStartKey ? { Items: [ROW] } : { Items: [], LastEvaluatedKey };
    expect(await openTable('T').list('run/1', { from: 'a', to: 'z' })).toEqual([ITEM]);
  });

  test('tries a throttled write again, and never reports a failure as a lost condition', async () => {
    aws.answer = () => (aws.calls.length === 1 ? { __type: 'ThrottlingException' } : {});
    expect(await openTable('T').put(ITEM, 2)).toBe(true);
    aws.answer = () => ({ __type: 'AccessDeniedException' });
    await expect(openTable('T').put(ITEM, 2)).rejects.toMatchObject({ name: 'AccessDeniedException' });
  });

  test('names a row that something else wrote', async () => {
    aws.answer = () => ({ Item: { p: ROW.p, k: ROW.k } });
    await expect(openTable('T').get('run/1', 'state')).rejects.toThrow(
      'run/1 state was not written by Tickyard',
    );
  });
});

test('a send fails if any of its messages does, once all have been answered', async () => {
  aws.answer = ({ input }) =>
    input.MessageDeduplicationId === '1' ? { __type: 'QueueDoesNotExist' } : undefined;
  const envelopes = ['1', '2', '3'].map((dedupId) => ({ message: { ...address, symbol: dedupId }, dedupId }));
  await expect(openQueues([], urlOf).send(envelopes)).rejects.toMatchObject({ name: 'QueueDoesNotExist' });
  expect(aws.calls).toHaveLength(3);
});

test('the clock takes a closed token or a used name calmly, and nothing else', async () => {
  const clock = openClock({ haltAuction: 'auction', timer: 'timer' }, urlOf);
  const answer = () => clock.answer('token', { state: 'released' });
  const start = () => clock.startTimer({ name: 'n', message: address });
  aws.answer = () => ({ __type: 'TaskTimedOut' });
  await expect(answer()).resolves.toBeUndefined();
  aws.answer = () => ({ __type: 'ExecutionAlreadyExists' });
  await expect(start()).resolves.toBeUndefined();
  aws.answer = () => ({ __type: 'AccessDeniedException' });
  for (const call of [answer, start])
    await expect(call()).rejects.toMatchObject({ name: 'AccessDeniedException' });
});
