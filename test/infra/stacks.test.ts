import { apiAdapters } from '../../functions/api/adapters.ts';
import { matcherAdapters } from '../../functions/matcher/adapters.ts';
import { namesOf } from '../../shared/adapters/aws/names.ts';
import { createKey } from '../../shared/sandbox/keys.ts';
import { LIMITS } from '../../shared/sandbox/limits.ts';
import { LAST_ATTEMPT } from '../../shared/sandbox/queue.ts';
import { scratchFolder } from '../support/cli.ts';
import { actionsInCode, allows, grantedActions, requestOf, statementsOf } from './support/grants.ts';
import { recordedAws } from './support/recorded-aws.ts';
import { arnOf, resourcesOf, synthesise } from './support/templates.ts';

const scratch = scratchFolder();
const aws = recordedAws();
const LISTED = ['ZVZZT', 'ZXYZ.A'];
const QUEUES = ['Tickyard-orders-ZVZZT.fifo', 'Tickyard-orders-ZXYZ_2eA.fifo', 'Tickyard-orders-spare.fifo'];
const QUICK = { '@aws-cdk/core:validateAgainstDefaultRules': false };

let resources;
const properties = (type) => resources.ofType(type).map(({ Properties }) => Properties);
const functionNamed = (name) =>
  properties('Lambda::Function').find((each) => each.FunctionName === `Tickyard-${name}`);
const lanes = () => properties('SQS::Queue').filter(({ QueueName }) => QUEUES.includes(QueueName));

// Synthesis throws on any finding of cdk-nag's. localstack/synthesis.test.ts has the slower checks.
beforeAll(() => {
  resources = resourcesOf(synthesise(scratch, { ...QUICK, symbols: LISTED, apiConcurrency: '80' }));
});

describe('the stacks', () => {
  test('keep what holds data apart from what does not', () => {
    const types = (stack) =>
      new Set(resources.all.filter(({ file }) => file.includes(stack)).map(({ Type }) => Type));
    expect([...types('State')].sort()).toEqual([
      'AWS::CloudFormation::Stack',
      'AWS::DynamoDB::Table',
      'AWS::SQS::Queue',
      'AWS::SQS::QueuePolicy',
    ]);
    expect(types('Service')).not.toContain('AWS::SQS::Queue');
    expect(types('Service')).not.toContain('AWS::DynamoDB::Table');
  });

  test('retain the table, with recovery, and expire items by the attribute that the adapter writes', async () => {
    const [table] = resources.ofType('DynamoDB::Table');
    expect(table).toMatchObject({ DeletionPolicy: 'Retain', UpdateReplacePolicy: 'Retain' });
    expect(table.Properties.PointInTimeRecoverySpecification.PointInTimeRecoveryEnabled).toBe(true);
    const { store } = apiAdapters(functionNamed('api').Environment.Variables, LISTED);
    await store.put({ partition: 'a', key: 'b', version: 1, data: new Uint8Array(1), expires: 1234 });
    const { AttributeName, Enabled } = table.Properties.TimeToLiveSpecification;
    expect([Enabled, aws.calls[0].input.Item[AttributeName]]).toEqual([true, { N: '1234' }]);
  });

  test('give each symbol and the spare an encrypted FIFO queue, a mapping and an alarm on its age', () => {
    expect(
      lanes()
        .map(({ QueueName }) => QueueName)
        .sort(),
    ).toEqual(QUEUES);
    for (const queue of properties('SQS::Queue'))
      expect(queue).toMatchObject({ FifoQueue: true, SqsManagedSseEnabled: true });
    const mappings = properties('Lambda::EventSourceMapping');
    expect(mappings.map(({ EventSourceArn }) => EventSourceArn).sort()).toEqual(
      QUEUES.map((name) => arnOf('sqs', name)),
    );
    for (const mapping of mappings)
      expect(mapping.FunctionResponseTypes).toEqual(['ReportBatchItemFailures']);
    const ages = properties('CloudWatch::Alarm').filter(
      (each) => each.MetricName === 'ApproximateAgeOfOldestMessage',
    );
    expect(ages.map(({ Dimensions }) => Dimensions[0].Value).sort()).toEqual(QUEUES);
  });

  test('let no queue drop a message before the matcher has put its run in error', () => {
    for (const queue of lanes()) {
      expect(queue.ContentBasedDeduplication).toBeUndefined();
      expect(queue.VisibilityTimeout).toBeGreaterThanOrEqual(6 * functionNamed('matcher').Timeout);
      expect(queue.RedrivePolicy.maxReceiveCount).toBeGreaterThan(10 * LAST_ATTEMPT);
      expect(queue.MessageRetentionPeriod).toBeGreaterThan(LIMITS.openDays * 86_400);
    }
  });

  test('raise an alarm on dead letters and on a failed execution of either machine, and tell the topic', () => {
    const watched = properties('CloudWatch::Alarm').map(
      (each) => `${each.MetricName} ${each.Dimensions[0].Value}`,
    );
    expect(watched).toEqual(
      expect.arrayContaining([
        'ApproximateNumberOfMessagesVisible Tickyard-dead-letters.fifo',
        `ExecutionsFailed ${arnOf('states', 'stateMachine:Tickyard-halt-auction')}`,
        `ExecutionsFailed ${arnOf('states', 'stateMachine:Tickyard-timer')}`,
      ]),
    );
    for (const alarm of properties('CloudWatch::Alarm'))
      expect(alarm.AlarmActions).toEqual([expect.stringContaining('MonitoringAlarms')]);
    const policies = [properties('SNS::TopicPolicy')[0].PolicyDocument, properties('KMS::Key')[0].KeyPolicy];
    for (const { Statement } of policies)
      expect(Statement).toContainEqual(
        expect.objectContaining({ Effect: 'Allow', Principal: { Service: 'cloudwatch.amazonaws.com' } }),
      );
  });

  test("draw a dashboard of the functions' own metrics under the service names that they use", () => {
    const { widgets } = JSON.parse(properties('CloudWatch::Dashboard')[0].DashboardBody);
    const own = widgets
      .flatMap((widget) => widget.properties.metrics ?? [])
      .filter(([space]) => space === 'Tickyard');
    const services = ['api', 'matcher'].map(
      (name) => functionNamed(name).Environment.Variables.POWERTOOLS_SERVICE_NAME,
    );
    expect([...new Set(own.map(([, , , service]) => service))].sort()).toEqual(services);
  });

  test("search for the order queues by one term, which Tickyard2's do not match", () => {
    const [{ DashboardBody }] = properties('CloudWatch::Dashboard');
    expect(/SEARCH\('\S+ MetricName=\S+ (.*?)'/.exec(DashboardBody)[1]).toBe('Tickyard-orders');
  });

  test('throttle the API, outlast its longest poll, and keep every log for a stated time', () => {
    const [{ MethodSettings }] = properties('ApiGateway::Stage');
    expect(MethodSettings).toMatchObject([{ ThrottlingRateLimit: 500, ThrottlingBurstLimit: 1000 }]);
    expect(functionNamed('api').ReservedConcurrentExecutions).toBe(80);
    expect(functionNamed('api').Timeout).toBeGreaterThan(LIMITS.waitSeconds);
    expect(properties('Logs::LogGroup').map(({ RetentionInDays }) => RetentionInDays)).toEqual([30, 30, 30]);
  });

  test("make API Gateway's own refusals problem documents", () => {
    const responses = properties('ApiGateway::GatewayResponse');
    const problems = responses.map(({ ResponseTemplates }) =>
      JSON.parse(ResponseTemplates['application/json']),
    );
    expect(problems.map(({ status }) => String(status))).toEqual(
      responses.map(({ StatusCode }) => StatusCode),
    );
    expect(problems.find(({ status }) => status === 429)).toMatchObject({
      limit: 'requestsPerSecond',
      maximum: 500,
    });
  });
});

// LocalStack has none of these quotas.
describe('a large deployment', () => {
  let large;
  beforeAll(() => {
    const symbols = Array.from({ length: 24 }, (_, n) => `S${n}`);
    large = resourcesOf(synthesise(scratch, { ...QUICK, symbols, requestsPerSecond: '4000' }));
  });

  test('makes and deletes the mappings and alarms of each nested stack one at a time', () => {
    const nested = large.all.filter(({ file }) => file.includes('Mappings'));
    expect(nested).toHaveLength(2 * 24);
    for (const stack of new Set(nested.map(({ file }) => file))) {
      let left = nested.filter(({ file }) => file === stack);
      while (left.length > 0) {
        const ready = left.filter(({ DependsOn = [] }) => !left.some(({ id }) => DependsOn.includes(id)));
        expect(ready).toHaveLength(1);
        left = left.filter((each) => each !== ready[0]);
      }
    }
  });

  test("asks for no larger burst than an account's", () => {
    const [{ Properties }] = large.ofType('ApiGateway::Stage');
    expect(Properties.MethodSettings).toMatchObject([
      { ThrottlingRateLimit: 4000, ThrottlingBurstLimit: 5000 },
    ]);
  });
});

// LocalStack enforces no IAM. Here the adapters make their real calls, in the environment that the templates give
// them, and each call is put to the role. The calls must be all that the function's code can make.
describe('the roles', () => {
  const LOGGING = ['logs:CreateLogStream', 'logs:PutLogEvents'];
  const POLLING = ['sqs:GetQueueAttributes', 'sqs:ReceiveMessage'];
  const address = (lane) => ({ format: 1, run: 'r', symbol: 'S', lane });
  const allLanes = [...LISTED, 'spare'];
  const roleOf = (name) => statementsOf(resources, functionNamed(name).Role);

  async function useStore(store) {
    await store.get('run', 'a');
    await store.list('run', { from: 'a', to: 'b' });
    await store.put({ partition: 'run', key: 'a', version: 1, data: new Uint8Array(1) }, 0);
  }

  function expectJustEnough(name, byLambda) {
    const requests = aws.calls.map(requestOf);
    const made = [...new Set(requests.map(({ action }) => action))].sort();
    expect(made).toEqual(actionsInCode(name));
    expect(requests.filter((request) => !allows(roleOf(name), request))).toEqual([]);
    expect(grantedActions(roleOf(name))).toEqual([...made, ...byLambda].sort());
    const stream = arnOf('logs', `log-group:/aws/lambda/Tickyard-${name}:log-stream:1`);
    for (const action of LOGGING) expect(allows(roleOf(name), { action, resource: stream })).toBe(true);
  }

  test('allow the API each of its calls, and no other', async () => {
    const { store, queue } = apiAdapters(functionNamed('api').Environment.Variables, LISTED);
    await useStore(store);
    const messages = [...LISTED, 'AAPL'].map((symbol) => ({
      ...address(queue.laneFor(symbol)),
      kind: 'stop',
    }));
    await queue.send(messages.map((message) => ({ message, dedupId: 'd' })));
    expect(aws.calls.flatMap(({ input }) => input.QueueUrl?.split('/').at(-1) ?? []).sort()).toEqual(QUEUES);
    expectJustEnough('api', LOGGING);
  });

  test('allow the matcher each of its calls, and those of its mappings, and no other', async () => {
    const { store, queue, clock, batches } = matcherAdapters(functionNamed('matcher').Environment.Variables);
    await useStore(store);
    await queue.send(allLanes.map((lane) => ({ message: { ...address(lane), kind: 'wake' }, dedupId: 'd' })));
    await clock.startAuction({ name: 'a', address: address('spare') });
    await clock.startTimer({ name: 't', message: address('spare') });
    await clock.answer('token', { state: 'released' });
    for (const { EventSourceArn: resource } of properties('Lambda::EventSourceMapping')) {
      const records = [
        {
          messageId: 'm',
          body: '{}',
          eventSourceARN: resource,
          attributes: { ApproximateReceiveCount: '1' },
        },
      ];
      await batches.retrySoon(records, ['m']);
      await batches.keepDead(records, [{ id: 'm', cause: 'c' }]);
      await batches.remove(records);
      for (const action of POLLING) expect(allows(roleOf('matcher'), { action, resource })).toBe(true);
    }
    expectJustEnough('matcher', [...LOGGING, ...POLLING]);
  });

  test('allow each task of the machines, on every queue that the matcher can name, and no other', async () => {
    const { clock } = matcherAdapters(functionNamed('matcher').Environment.Variables);
    for (const lane of allLanes) await clock.startTimer({ name: 't', message: address(lane) });
    const queues = aws.calls.map(({ input }) => JSON.parse(input.input).queueUrl.split('/').at(-1));
    expect(queues).toEqual(QUEUES);

    const machines = properties('StepFunctions::StateMachine');
    expect(machines).toHaveLength(2);
    for (const { DefinitionString, RoleArn } of machines) {
      const tasks = Object.values(JSON.parse(DefinitionString).States).filter(({ Type }) => Type === 'Task');
      const actions = tasks.map(({ Resource }) =>
        Resource.replace(
          /^.*:::(\w+):(\w)(\w+).*$/,
          (_, service, first, rest) => `${service}:${first.toUpperCase()}${rest}`,
        ),
      );
      const role = statementsOf(resources, RoleArn);
      expect(grantedActions(role)).toEqual([...new Set(actions)]);
      for (const task of tasks) expect(task.Parameters['QueueUrl.$']).toBe('$.queueUrl');
      for (const action of actions)
        for (const queue of queues)
          expect(allows(role, { action, resource: arnOf('sqs', queue) })).toBe(true);
    }
  });

  test("refuse a function the making of a key, and another deployment's table and queues", async () => {
    const settings = functionNamed('api').Environment.Variables;
    await createKey(apiAdapters(settings, []).store, 'ACME');
    const refused = [
      requestOf(aws.calls.find(({ action }) => action === 'dynamodb:PutItem')),
      { action: 'dynamodb:GetItem', resource: arnOf('dynamodb', 'table/Tickyard2') },
      { action: 'sqs:SendMessage', resource: arnOf('sqs', namesOf('Tickyard2').queue('ZVZZT')) },
    ];
    for (const name of ['api', 'matcher'])
      expect(refused.filter((request) => allows(roleOf(name), request))).toEqual([]);
  });
});
