import { SendMessageCommand } from '@aws-sdk/client-sqs';
import { groupOf, type Message, type Queue } from '../../sandbox/queue.ts';
import { allSettled } from './client.ts';
import { SPARE } from './names.ts';
import { sqsClient } from './sqs.ts';

/** SQS refuses two characters that JSON leaves as they are. */
function bodyOf(message: Message): string {
  return JSON.stringify(message).replace(
    /[\ufffe\uffff]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16)}`,
  );
}

/** A FIFO queue for each listed symbol, and the spare for all others. */
export function openQueues(listed: string[], urlOf: (lane: string) => string, client = sqsClient()): Queue {
  const lanes = new Set(listed);
  return {
    laneFor: (symbol) => (lanes.has(symbol) ? symbol : SPARE),
    send: (envelopes) =>
      allSettled(
        envelopes.map(({ message, dedupId }) =>
          client.send(
            new SendMessageCommand({
              QueueUrl: urlOf(message.lane),
              MessageBody: bodyOf(message),
              MessageGroupId: groupOf(message),
              MessageDeduplicationId: dedupId,
            }),
          ),
        ),
      ),
  };
}
