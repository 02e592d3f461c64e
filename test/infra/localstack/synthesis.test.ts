import { Stack } from 'aws-cdk-lib';
import { Queue } from 'aws-cdk-lib/aws-sqs';
import { scratchFolder } from '../../support/cli.ts';
import { disturbed, resourcesOf, synthesise } from '../support/templates.ts';

const scratch = scratchFolder();
const symbols = (count) => Array.from({ length: count }, (_, n) => `S${n.toString(36).toUpperCase()}.WS`);

test("500 symbols pass cdk-nag and stay within CloudFormation's, IAM's and Lambda's limits", () => {
  const templates = synthesise(scratch, { symbols: symbols(500) });
  for (const template of Object.values(templates)) {
    expect(Object.keys(template.Resources).length).toBeLessThanOrEqual(500);
    expect(Object.keys(template.Outputs ?? {}).length).toBeLessThanOrEqual(200);
    expect(Object.keys(template.Parameters ?? {}).length).toBeLessThanOrEqual(200);
    expect(JSON.stringify(template, null, 1).length).toBeLessThan(1_000_000);
  }
  const resources = resourcesOf(templates);
  for (const stack of ['State', 'Service'])
    expect(resources.all.filter(({ file }) => file.includes(stack)).length).toBeLessThanOrEqual(2_500);
  expect(resources.ofType('SQS::Queue')).toHaveLength(502);
  expect(resources.ofType('Lambda::EventSourceMapping')).toHaveLength(501);
  for (const { Properties } of resources.ofType('IAM::Role'))
    expect(JSON.stringify(Properties.Policies ?? []).length).toBeLessThan(10_240);
  for (const { Properties } of resources.ofType('Lambda::Function'))
    expect(JSON.stringify(Properties.Environment).length).toBeLessThan(4_096);
});

test('adding symbols, or retiring one, changes no resource that was there', () => {
  const before = synthesise(scratch, { symbols: symbols(6) });
  const added = synthesise(scratch, { symbols: ['AAPL', ...symbols(20)], retiring: symbols(1) });
  expect(disturbed(before, added)).toEqual([]);
  // The other way round, 15 symbols each lose a queue, its policy, a mapping and an alarm.
  expect(disturbed(added, before).filter((id) => !id.includes('NestedStack'))).toHaveLength(15 * 4);
});

test('a finding of cdk-nag that has not been accepted fails the synthesis', () => {
  const addBareQueue = (app) => new Queue(new Stack(app, 'Careless'), 'Queue');
  expect(() => synthesise(scratch, { symbols: [] }, addBareQueue)).toThrow(/AwsSolutions-SQS4/);
});
