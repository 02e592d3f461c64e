import {
  CreateQueueCommand,
  DeleteMessageCommand,
  DeleteQueueCommand,
  ReceiveMessageCommand,
} from '@aws-sdk/client-sqs';
import { deliveryOf, openBatches } from '../../../shared/adapters/aws/batch.ts';
import { openClock } from '../../../shared/adapters/aws/clock.ts';
import { namesOf, SPARE } from '../../../shared/adapters/aws/names.ts';
import { openQueues } from '../../../shared/adapters/aws/queue.ts';
import { sqsClient } from '../../../shared/adapters/aws/sqs.ts';
import { adapterContract } from '../../sandbox/contract.ts';
import { fresh, machineArn, names, queueUrl, table } from '../support/deployed.ts';

// The table and the machines are the deployment's. The queues are the suite's own, so that no matcher reads
// them, and it does for them what Lambda's mapping would.
adapterContract('AWS', async () => {
  const sqs = sqsClient();
  const queueOf = namesOf(fresh('Contract')).queue;
  const urlOf = (lane) => queueUrl(queueOf(lane));
  const lanes = ['ZVZZT', SPARE];
  const Attributes = { FifoQueue: 'true', VisibilityTimeout: '360' };
  for (const lane of lanes) await sqs.send(new CreateQueueCommand({ QueueName: queueOf(lane), Attributes }));

  const received = new Map();
  async function receiveFrom(lane) {
    const wanted = { MaxNumberOfMessages: 10, MessageSystemAttributeNames: ['All'] };
    const { Messages = [] } = await sqs.send(new ReceiveMessageCommand({ QueueUrl: urlOf(lane), ...wanted }));
    return Messages.map(
      ({ MessageId: messageId, ReceiptHandle: receiptHandle, Body: body, Attributes: attributes }) => {
        const record = {
          messageId,
          receiptHandle,
          body,
          attributes,
          eventSourceARN: `arn:${queueOf(lane)}`,
          lane,
        };
        received.set(messageId, record);
        return deliveryOf(record);
      },
    );
  }

  return {
    store: table,
    queue: openQueues(['ZVZZT'], urlOf),
    clock: openClock({ haltAuction: machineArn(names.haltAuction), timer: machineArn(names.timer) }, urlOf),
    receive: async () => (await Promise.all(lanes.map(receiveFrom))).flat(),
    async settle(deliveries, retry) {
      const records = deliveries.map(({ id }) => received.get(id));
      await openBatches(queueUrl(names.deadLetters)).retrySoon(records, retry);
      for (const { lane, receiptHandle: ReceiptHandle } of records.filter(
        ({ messageId }) => !retry.includes(messageId),
      ))
        await sqs.send(new DeleteMessageCommand({ QueueUrl: urlOf(lane), ReceiptHandle }));
    },
    async close() {
      for (const lane of lanes) await sqs.send(new DeleteQueueCommand({ QueueUrl: urlOf(lane) }));
    },
  };
});
