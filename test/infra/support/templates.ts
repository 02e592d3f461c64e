import { App } from 'aws-cdk-lib';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addDeployment } from '../../../infra/app.ts';
import { readSettings } from '../../../infra/settings.ts';
import { ROOT } from '../../support/cli.ts';

export const ACCOUNT = '111122223333';
export const arnOf = (service, resource) => `arn:aws:${service}:us-east-1:${ACCOUNT}:${resource}`;

/** Each template in a cloud assembly, by file name. */
export function templatesIn(folder) {
  const files = readdirSync(folder).filter((name) => name.endsWith('.template.json'));
  return Object.fromEntries(
    files.map((name) => [name, JSON.parse(readFileSync(join(folder, name), 'utf8'))]),
  );
}

/** The app's templates under cdk.json and these settings. The functions' code is left out, to save time. */
export function synthesise(scratch, settings, change = (_app) => {}) {
  const folder = mkdtempSync(join(scratch, 'synth-'));
  const code = join(folder, 'code');
  mkdirSync(code);
  writeFileSync(join(code, 'index.mjs'), '');
  const { context } = JSON.parse(readFileSync(join(ROOT, 'cdk.json'), 'utf8'));
  const app = new App({
    outdir: join(folder, 'out'),
    context: { ...context, ...settings },
    treeMetadata: false,
  });
  addDeployment(app, readSettings(app.node), { api: code, matcher: code });
  change(app);
  return templatesIn(app.synth().directory);
}

/** What CloudFormation gives for `Ref` and for each attribute. */
function attributesOf({ Type, Properties: given }, id) {
  const queueUrl = `http://127.0.0.1/${ACCOUNT}/${given?.QueueName}`;
  const known = {
    'AWS::SQS::Queue': { Ref: queueUrl, Arn: arnOf('sqs', given?.QueueName) },
    'AWS::DynamoDB::Table': { Ref: given?.TableName, Arn: arnOf('dynamodb', `table/${given?.TableName}`) },
    'AWS::StepFunctions::StateMachine': { Ref: arnOf('states', `stateMachine:${given?.StateMachineName}`) },
    'AWS::Logs::LogGroup': { Arn: arnOf('logs', `log-group:${given?.LogGroupName}:*`) },
  };
  return known[Type] ?? { Ref: id, Arn: id };
}

/** Every resource of every stack, with `Ref`, `Fn::GetAtt`, `Fn::Join` and imports worked out. */
export function resourcesOf(templates) {
  const all = Object.values(templates);
  const pseudo = { 'AWS::Partition': 'aws', 'AWS::Region': 'us-east-1', 'AWS::AccountId': ACCOUNT };

  function resolve(value, template) {
    if (Array.isArray(value)) return value.map((each) => resolve(each, template));
    if (!value || typeof value !== 'object') return value;
    const attribute = (id, name) => attributesOf(template.Resources[id] ?? {}, id)[name] ?? id;
    if (value.Ref) return pseudo[value.Ref] ?? attribute(value.Ref, 'Ref');
    if (value['Fn::GetAtt']) return attribute(...value['Fn::GetAtt']);
    if (value['Fn::Join']) return resolve(value['Fn::Join'][1], template).join(value['Fn::Join'][0]);
    for (const other of value['Fn::ImportValue'] ? all : [])
      for (const { Export, Value } of Object.values(other.Outputs ?? {}))
        if (Export?.Name === value['Fn::ImportValue']) return resolve(Value, other);
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, resolve(each, template)]));
  }

  const resources = Object.entries(templates).flatMap(([file, template]) =>
    Object.entries(template.Resources).map(([id, resource]) => ({
      file,
      id,
      ...resolve(resource, template),
    })),
  );
  return { all: resources, ofType: (type) => resources.filter(({ Type }) => Type === `AWS::${type}`) };
}

/** The resources of `before` that are missing or different in `after`. Nested stacks are compared by their contents. */
export function disturbed(before, after) {
  const later = new Map(resourcesOf(after).all.map((each) => [`${each.file} ${each.id}`, each]));
  const same = (a, b) => JSON.stringify([a.Type, a.Properties]) === JSON.stringify([b.Type, b.Properties]);
  return resourcesOf(before)
    .all.filter((resource) => {
      const now = later.get(`${resource.file} ${resource.id}`);
      return !now || (resource.Type !== 'AWS::CloudFormation::Stack' && !same(resource, now));
    })
    .map(({ id }) => id);
}
