import { CfnOutput, NestedStack, Stack } from 'aws-cdk-lib';
import { Effect, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { EventSourceMapping, RecursiveLoop } from 'aws-cdk-lib/aws-lambda';
import { DefinitionBody, StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';
import type { MatcherSettings, Settings } from '../functions/settings.ts';
import { namesOf, SPARE } from '../shared/adapters/aws/names.ts';
import { addFunction, addRole, allow } from './functions.ts';
import { HALT_AUCTION, TIMER } from './machines.ts';
import { Monitoring } from './monitoring.ts';
import { accept } from './nag.ts';
import { addRestApi } from './rest-api.ts';
import { type DeploymentSettings, shardsOf } from './settings.ts';
import { API_SECONDS, MATCHER_SECONDS } from './sizes.ts';
import type { StateStack } from './state-stack.ts';

/** The folder of each function's code. */
export interface Bundles {
  api: string;
  matcher: string;
}

const BY_PREFIX =
  "The queues are granted by their deployment's prefix: hundreds by name would not fit in a role.";

/**
 * CloudFormation starts at once all that it can. Lambda takes 15 control calls a second, CloudWatch 3 new alarms,
 * and a resource that is throttled for long enough fails its stack.
 */
function inTurn(resources: Construct[]): void {
  for (const [index, resource] of resources.entries()) {
    const before = resources[index - 1];
    if (before) resource.node.addDependency(before);
  }
}

/** What holds no data, and can be replaced at any time. */
export class ServiceStack extends Stack {
  constructor(scope: Construct, settings: DeploymentSettings, state: StateStack, bundles: Bundles) {
    super(scope, `${settings.deployment}-Service`, { description: "Tickyard's API, matcher and machines" });
    const names = namesOf(settings.deployment);
    const { table, deadLetters } = state;
    const everyQueue = this.formatArn({ service: 'sqs', resource: names.everyQueue });
    const acceptPrefix = (role: Construct): void =>
      accept(
        role,
        `IAM5[Resource::arn:<AWS::Partition>:sqs:<AWS::Region>:<AWS::AccountId>:${names.everyQueue}]`,
        BY_PREFIX,
      );
    const send = allow(['sqs:SendMessage'], everyQueue);

    const machineRole = addRole(this, 'MachineRole', 'states', [send]);
    const addMachine = (id: string, stateMachineName: string, definition: object): StateMachine => {
      const machine = new StateMachine(this, id, {
        stateMachineName,
        definitionBody: DefinitionBody.fromString(JSON.stringify(definition)),
        definitionSubstitutions: { Partition: this.partition },
        role: machineRole,
      });
      accept(machine, 'SF1', "Step Functions keeps a Standard execution's whole history for 90 days.");
      accept(machine, 'SF2', "Its only calls are sends to a queue, which the execution's history shows.");
      return machine;
    };
    const haltAuction = addMachine('HaltAuction', names.haltAuction, HALT_AUCTION);
    const timer = addMachine('Timer', names.timer, TIMER);

    const environment: Settings = {
      DEPLOYMENT: settings.deployment,
      TABLE_NAME: table.tableName,
      DEAD_LETTERS_URL: deadLetters.queueUrl,
    };
    const useTable = [
      allow(['dynamodb:GetItem', 'dynamodb:Query', 'dynamodb:PutItem'], table.tableArn),
      // Only the operator makes and revokes keys.
      new PolicyStatement({
        effect: Effect.DENY,
        actions: ['dynamodb:PutItem'],
        resources: [table.tableArn],
        conditions: { 'ForAnyValue:StringEquals': { 'dynamodb:LeadingKeys': ['keys'] } },
      }),
    ];

    const matcher = addFunction(this, 'Matcher', {
      name: names.matcher,
      bundle: bundles.matcher,
      seconds: MATCHER_SECONDS,
      // A long run comes back to the matcher through the machines many times, and each time moves on.
      recursiveLoop: RecursiveLoop.ALLOW,
      environment: {
        ...environment,
        HALT_AUCTION_ARN: haltAuction.stateMachineArn,
        TIMER_ARN: timer.stateMachineArn,
      } satisfies MatcherSettings,
      grants: [
        ...useTable,
        allow(
          [
            'sqs:ReceiveMessage',
            'sqs:DeleteMessage',
            'sqs:GetQueueAttributes',
            'sqs:ChangeMessageVisibility',
          ],
          everyQueue,
        ),
        // The end of an `await` in one symbol moves the clock for all.
        send,
        allow(['sqs:SendMessage'], deadLetters.queueArn),
        allow(['states:StartExecution'], haltAuction.stateMachineArn, timer.stateMachineArn),
        allow(['states:SendTaskSuccess'], '*'),
      ],
    });
    const api = addFunction(this, 'Api', {
      name: names.api,
      bundle: bundles.api,
      seconds: API_SECONDS,
      reservedConcurrentExecutions: settings.apiConcurrency,
      environment,
      grants: [...useTable, send],
    });
    const matcherRole = this.node.findChild('MatcherRole');
    [machineRole, matcherRole, this.node.findChild('ApiRole')].forEach(acceptPrefix);
    accept(
      matcherRole,
      'IAM5[Resource::*]',
      'IAM has no resource type for SendTaskSuccess: the token is the grant.',
    );

    const monitoring = new Monitoring(this, settings);
    const readLane = (stack: Stack, lane: string): EventSourceMapping =>
      new EventSourceMapping(stack, names.queue(lane), {
        target: matcher,
        eventSourceArn: stack.formatArn({ service: 'sqs', resource: names.queue(lane) }),
        batchSize: 10,
        reportBatchItemFailures: true,
      });
    monitoring.watchLane(this, SPARE);
    // The API's bundle holds the listing, so it sends to a new queue only once that queue is being read.
    api.node.addDependency(readLane(this, SPARE));
    for (const [shard, symbols] of shardsOf(settings)) {
      const stack = new NestedStack(this, `Mappings${shard}`);
      inTurn(symbols.flatMap((symbol) => [readLane(stack, symbol), monitoring.watchLane(stack, symbol)]));
      if (stack.nestedStackResource) api.node.addDependency(stack.nestedStackResource);
    }

    const restApi = addRestApi(this, api, settings);
    monitoring.watch({ restApi, api, matcher, table, machines: { 'halt auction': haltAuction, timer } });

    new CfnOutput(this, 'Url', { value: restApi.url, description: 'The console, and the base of the API' });
    new CfnOutput(this, 'ApiId', { value: restApi.restApiId });
    new CfnOutput(this, 'AlarmTopic', { value: monitoring.topic.topicArn });
  }
}
