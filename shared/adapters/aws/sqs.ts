import { SQSClient } from '@aws-sdk/client-sqs';
import { CLIENT_SETTINGS } from './client.ts';

/** By default the SDK sends to the host in a queue's URL, whatever endpoint the environment names. */
export function sqsClient(): SQSClient {
  return new SQSClient({ ...CLIENT_SETTINGS, useQueueUrlAsEndpoint: false });
}
