import { CfnOutput, Duration, NestedStack, RemovalPolicy, Stack } from 'aws-cdk-lib';
import { AttributeType, BillingMode, Table } from 'aws-cdk-lib/aws-dynamodb';
import {
  DeduplicationScope,
  FifoThroughputLimit,
  Queue,
  QueueEncryption,
  type QueueProps,
} from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import { namesOf, SPARE } from '../shared/adapters/aws/names.ts';
import { accept } from './nag.ts';
import { type DeploymentSettings, shardsOf } from './settings.ts';
import { MATCHER_SECONDS } from './sizes.ts';

const FIFO: QueueProps = {
  fifo: true,
  encryption: QueueEncryption.SQS_MANAGED,
  enforceSSL: true,
  retentionPeriod: Duration.days(14),
};

/** What holds data: the table and the queues. */
export class StateStack extends Stack {
  readonly table: Table;
  readonly deadLetters: Queue;

  constructor(scope: Construct, settings: DeploymentSettings) {
    super(scope, `${settings.deployment}-State`, { description: "Tickyard's table and queues" });
    const names = namesOf(settings.deployment);

    // DynamoDB encrypts every table. See shared/adapters/aws/store.ts for the attributes.
    this.table = new Table(this, 'Table', {
      tableName: names.table,
      partitionKey: { name: 'p', type: AttributeType.STRING },
      sortKey: { name: 'k', type: AttributeType.STRING },
      timeToLiveAttribute: 'x',
      billingMode: BillingMode.PAY_PER_REQUEST,
      pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
      deletionProtection: true,
      removalPolicy: RemovalPolicy.RETAIN,
    });

    this.deadLetters = new Queue(this, 'DeadLetters', { ...FIFO, queueName: names.deadLetters });
    accept(this.deadLetters, 'SQS3', 'This is the dead letter queue.');

    const addLane = (stack: Stack, lane: string): Queue =>
      new Queue(stack, names.queue(lane), {
        ...FIFO,
        queueName: names.queue(lane),
        // High-throughput mode: runs that share a symbol do not share its 300 calls a second.
        deduplicationScope: DeduplicationScope.MESSAGE_GROUP,
        fifoThroughputLimit: FifoThroughputLimit.PER_MESSAGE_GROUP_ID,
        // Six times the function's timeout, as AWS advises. The matcher shortens it after a failure.
        visibilityTimeout: Duration.seconds(6 * MATCHER_SECONDS),
        // A message that SQS moves aside is skipped, so the matcher gives up first and puts the run in error.
        deadLetterQueue: { queue: this.deadLetters, maxReceiveCount: 1_000 },
      });

    addLane(this, SPARE);
    for (const [shard, symbols] of shardsOf(settings)) {
      const stack = new NestedStack(this, `Queues${shard}`);
      for (const symbol of symbols) addLane(stack, symbol);
    }

    new CfnOutput(this, 'TableName', { value: this.table.tableName });
  }
}
