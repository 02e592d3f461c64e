import { Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import type { RestApi } from 'aws-cdk-lib/aws-apigateway';
import * as cloudwatch from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Key } from 'aws-cdk-lib/aws-kms';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { METRICS_NAMESPACE, type Names, namesOf } from '../shared/adapters/aws/names.ts';
import type { DeploymentSettings } from './settings.ts';
import { MATCHER_SECONDS } from './sizes.ts';

const QUEUE_AGE_SECONDS = 2 * MATCHER_SECONDS;
const period = Duration.minutes(1);

function metric(
  namespace: string,
  metricName: string,
  dimensionsMap: Record<string, string>,
  statistic = 'Sum',
) {
  return new cloudwatch.Metric({ namespace, metricName, dimensionsMap, statistic, period });
}

interface Watched {
  restApi: RestApi;
  api: IFunction;
  matcher: IFunction;
  machines: Record<string, IStateMachine>;
  table: ITable;
}

/** The alarms, the topic that they notify, and the dashboard. */
export class Monitoring extends Construct {
  readonly topic: Topic;
  readonly #deployment: string;
  readonly #names: Names;

  constructor(scope: Construct, { deployment, alarmEmail }: DeploymentSettings) {
    super(scope, 'Monitoring');
    this.#deployment = deployment;
    this.#names = namesOf(deployment);

    // CloudWatch cannot publish to a topic under AWS's own key for SNS.
    const key = new Key(this, 'Key', { enableKeyRotation: true, removalPolicy: RemovalPolicy.DESTROY });
    this.topic = new Topic(this, 'Alarms', { masterKey: key, enforceSSL: true });
    if (alarmEmail) this.topic.addSubscription(new EmailSubscription(alarmEmail));

    const principals = [new ServicePrincipal('cloudwatch.amazonaws.com')];
    const conditions = { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } };
    key.addToResourcePolicy(
      new PolicyStatement({ principals, actions: ['kms:Decrypt', 'kms:GenerateDataKey*'], resources: ['*'] }),
    );
    // The policy that demands TLS takes the place of the default one, which let alarms publish.
    this.topic.addToResourcePolicy(
      new PolicyStatement({
        principals,
        conditions,
        actions: ['sns:Publish'],
        resources: [this.topic.topicArn],
      }),
    );
  }

  #alarm(scope: Construct, name: string, watched: cloudwatch.Metric, about: string, threshold = 1) {
    const alarm = watched.createAlarm(scope, name, {
      alarmName: `${this.#deployment} ${name}`,
      alarmDescription: `${about} See "Alarms" in docs/operators/operating.md.`,
      threshold,
      evaluationPeriods: 1,
      treatMissingData: cloudwatch.TreatMissingData.NOT_BREACHING,
    });
    alarm.addAlarmAction(new SnsAction(this.topic));
    return alarm;
  }

  watchLane(scope: Construct, lane: string): cloudwatch.Alarm {
    const age = metric(
      'AWS/SQS',
      'ApproximateAgeOfOldestMessage',
      { QueueName: this.#names.queue(lane) },
      'Maximum',
    );
    return this.#alarm(
      scope,
      `queue age ${lane}`,
      age,
      'A message has waited two minutes: a run is stalled.',
      QUEUE_AGE_SECONDS,
    );
  }

  watch({ restApi, api, matcher, machines, table }: Watched): void {
    const own = (service: string, name: string, statistic?: string) =>
      metric(METRICS_NAMESPACE, name, { service }, statistic).with({ label: `${service} ${name}` });
    const names = this.#names;
    const dead = metric(
      'AWS/SQS',
      'ApproximateNumberOfMessagesVisible',
      { QueueName: names.deadLetters },
      'Maximum',
    );
    const executions = (name: string) =>
      Object.entries(machines).map(([label, machine]) =>
        machine.metric(`Executions${name}`, { period, statistic: 'Sum', label: `${label} ${name}` }),
      );

    const alarms = [
      this.#alarm(this, 'dead letters', dead, 'A message could not be applied, and its run is in error.'),
      this.#alarm(
        this,
        'matcher errors',
        matcher.metricErrors({ period }),
        'The matcher crashed or timed out.',
      ),
      this.#alarm(this, 'API errors', restApi.metricServerError({ period }), 'The API is answering 5xx.', 5),
      ...Object.entries(machines).map(([label, machine]) =>
        this.#alarm(this, `${label} failed`, machine.metricFailed({ period }), "A run's clock has stopped."),
      ),
    ];

    const graph = (title: string, left: cloudwatch.IMetric[], right: cloudwatch.IMetric[] = []) =>
      new cloudwatch.GraphWidget({ title, left, right, width: 8 });
    // The dash makes one search term. As two, they would also find the queues of a deployment `Tickyard2`.
    const oldest = new cloudwatch.MathExpression({
      label: 'Oldest message',
      expression: `MAX(SEARCH('{AWS/SQS,QueueName} MetricName="ApproximateAgeOfOldestMessage" ${this.#deployment}-orders', 'Maximum', 60))`,
    });
    const p99 = { period, statistic: 'p99' };

    new cloudwatch.Dashboard(this, 'Dashboard', {
      // A dashboard's name is shared by all regions.
      dashboardName: `${this.#deployment}-${Stack.of(this).region}`,
      widgets: [
        [new cloudwatch.AlarmStatusWidget({ title: 'Alarms', alarms, width: 24, height: 2 })],
        [
          graph('Requests', [
            restApi.metricCount({ period }),
            restApi.metricClientError({ period }),
            restApi.metricServerError({ period }),
            own(names.api, 'OverLimit'),
          ]),
          graph('Messages', [own(names.matcher, 'Messages'), own(names.matcher, 'Retried')], [dead]),
          graph(
            'Time in the queue',
            [own(names.matcher, 'QueueDelay', 'p50'), own(names.matcher, 'QueueDelay', 'p99')],
            [oldest],
          ),
        ],
        [
          graph(
            'Functions',
            [matcher.metricDuration(p99)],
            [
              api.metricThrottles({ period }),
              matcher.metricThrottles({ period }),
              own(names.api, 'Faults'),
              own(names.matcher, 'Faults'),
            ],
          ),
          graph('Auctions and timers', executions('Started'), executions('Failed')),
          graph('Table', [
            table.metricConsumedWriteCapacityUnits({ period }),
            table.metricConsumedReadCapacityUnits({ period }),
          ]),
        ],
      ],
    });
  }
}
