import { GetQueueAttributesCommand, ReceiveMessageCommand, SendMessageCommand } from '@aws-sdk/client-sqs';
import { randomUUID } from 'node:crypto';
import { openQueues } from '../../../shared/adapters/aws/queue.ts';
import { sqsClient } from '../../../shared/adapters/aws/sqs.ts';
import { groupOf } from '../../../shared/sandbox/queue.ts';
import { Records } from '../../../shared/sandbox/records.ts';
import { runPartition, Runs } from '../../../shared/sandbox/runs.ts';
import { loadScenario } from '../../../shared/scenario/library.ts';
import { deploy, LISTED } from '../harness/deploy.ts';
import {
  deployment,
  endpoint,
  eventsOf,
  logsOf,
  names,
  newFirm,
  queueUrl,
  table,
  until,
  url,
} from '../support/deployed.ts';
import { market, ofType, order } from '../support/markets.ts';

const sqs = sqsClient();
const bid = (id) => order(id, 'buy', 100, '19.90');
const accepted = (events) => ofType(events, 'accepted').map(({ id }) => id);
const runs = new Runs(new Records(table));

async function liveRun(symbol = 'ZVZZT') {
  const firm = await newFirm();
  const { id } = await firm.api.createRun(market([{ at: '10:00:00' }], [symbol]), { speed: 1 });
  return { firm, id, api: firm.api };
}

test('a message that can never be applied puts its run in error and goes to the dead letters; others go on', async () => {
  const [broken, other] = await Promise.all([liveRun(), liveRun()]);
  const group = groupOf({ run: broken.id, symbol: 'ZVZZT' });
  const poison = {
    MessageBody: 'not a message',
    MessageGroupId: group,
    MessageDeduplicationId: randomUUID(),
  };
  await sqs.send(new SendMessageCommand({ QueueUrl: queueUrl(names.queue('ZVZZT')), ...poison }));

  await until('the error', async () => (await broken.api.getRun(broken.id)).status === 'error');
  expect((await broken.api.getRun(broken.id)).error).toMatch(/ZVZZT could not be applied/);
  await expect(broken.api.sendSteps(broken.id, [bid('late')])).rejects.toMatchObject({ status: 409 });
  const letter = await until('the dead letter', async () => {
    const wanted = {
      MessageAttributeNames: ['cause'],
      MessageSystemAttributeNames: ['MessageGroupId'],
      MaxNumberOfMessages: 10,
    };
    const { Messages = [] } = await sqs.send(
      new ReceiveMessageCommand({ QueueUrl: queueUrl(names.deadLetters), ...wanted }),
    );
    return Messages.find(({ Attributes }) => Attributes.MessageGroupId === group);
  });
  expect(letter).toMatchObject({
    Body: 'not a message',
    MessageAttributes: { cause: { StringValue: expect.stringContaining('not a message') } },
  });

  await other.api.sendSteps(other.id, [bid('fine')]);
  await other.api.stopRun(other.id);
  expect(accepted(await eventsOf(other.firm, other.id))).toEqual(['fine']);
});

test('messages that fail come back within seconds, in order, and are applied once', async () => {
  const { firm, id, api } = await liveRun();
  // The matcher fails on this run for as long as its state seems to be from a later release.
  const state = await table.get(runPartition(id), 'state');
  await table.put({ ...state, data: Buffer.concat([Buffer.of(255), state.data.subarray(1)]) });
  const queue = openQueues(LISTED, (lane) => queueUrl(names.queue(lane)));
  for (const request of ['1', '2', '1', '3']) {
    const { date, steps } = loadScenario(market([bid(request)]));
    const address = { format: 1, run: id, symbol: 'ZVZZT', lane: 'ZVZZT' };
    const message = { ...address, kind: 'steps', request, date, sender: firm.name, steps: steps.slice(0, 1) };
    // A new id each time, as when a duplicate comes after the queue's five minutes.
    await queue.send([{ message, dedupId: randomUUID() }]);
  }
  // The visibility timeout is six minutes, so a second try within this wait is the matcher's doing.
  await until('a second try', async () =>
    (await logsOf(names.matcher, id)).some(({ attempt }) => attempt >= 2),
  );
  await table.put(state);

  await api.sendSteps(id, [bid('4')]);
  await api.stopRun(id);
  const events = await eventsOf(firm, id);
  expect([accepted(events), ofType(events, 'rejected')]).toEqual([['1', '2', '3', '4'], []]);
});

test('listing a symbol leaves a run under way on the spare queue, in order, and gives new runs the new queue', async () => {
  const { firm, id, api } = await liveRun('ZWZZT');
  const laneOf = async (run) => (await runs.get(run)).setup.symbols[0].lane;
  const created = async () => {
    const asked = { QueueUrl: queueUrl(names.queue('ZVZZT')), AttributeNames: ['CreatedTimestamp'] };
    return (await sqs.send(new GetQueueAttributesCommand(asked))).Attributes.CreatedTimestamp;
  };
  const before = await created();

  const sent = [];
  const sendOne = () => {
    sent.push(`order-${sent.length}`);
    return api.sendSteps(id, [bid(sent.at(-1))]);
  };
  let deployed = false;
  const deploying = deploy(endpoint, { deployment, symbols: [...LISTED, 'ZWZZT'] }).finally(
    () => (deployed = true),
  );
  await until('the deployment', async () => (await sendOne()) && deployed, 220);
  expect(await deploying).toBe(url);
  await sendOne();
  await api.stopRun(id);
  expect(accepted(await eventsOf(firm, id))).toEqual(sent);
  expect(await created()).toBe(before);

  const later = await liveRun('ZWZZT');
  await later.api.sendSteps(later.id, [bid('new')]);
  await later.api.stopRun(later.id);
  expect(accepted(await eventsOf(later.firm, later.id))).toEqual(['new']);
  expect([await laneOf(id), await laneOf(later.id)]).toEqual(['spare', 'ZWZZT']);
});
