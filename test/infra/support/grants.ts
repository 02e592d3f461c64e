import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/cli.ts';
import { arnOf } from './templates.ts';

const list = (value) => [value].flat();

function matches(pattern, text) {
  const parts = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`).test(text);
}

export function statementsOf(resources, roleId) {
  const role = resources.ofType('IAM::Role').find(({ id }) => id === roleId);
  return role.Properties.Policies.flatMap(({ PolicyDocument }) => PolicyDocument.Statement);
}

export function grantedActions(statements) {
  const allowed = statements.filter(({ Effect }) => Effect === 'Allow');
  return [...new Set(allowed.flatMap(({ Action }) => list(Action)))].sort();
}

/** IAM's decision. The one condition that it knows is on a DynamoDB partition key. */
export function allows(statements, { action, resource, partition }) {
  const holds = ({ Condition }) =>
    !Condition || Condition['ForAnyValue:StringEquals']['dynamodb:LeadingKeys'].includes(partition);
  const effects = statements
    .filter(({ Action }) => list(Action).some((pattern) => matches(pattern, action)))
    .filter(({ Resource }) => list(Resource).some((pattern) => matches(pattern, resource)))
    .filter(holds)
    .map(({ Effect }) => Effect);
  return effects.includes('Allow') && !effects.includes('Deny');
}

/** A recorded call as IAM sees it. An action with no resource type is checked against `*`. */
export function requestOf({ action, input }) {
  const resource =
    (input.TableName && arnOf('dynamodb', `table/${input.TableName}`)) ??
    (input.QueueUrl && arnOf('sqs', input.QueueUrl.split('/').at(-1))) ??
    input.stateMachineArn ??
    '*';
  return { action, resource, partition: (input.Item ?? input.Key)?.p.S };
}

/** Every AWS command that any of our code in a function's bundle imports. */
export function actionsInCode(name) {
  const { metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [`functions/${name}/index.ts`],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    write: false,
    metafile: true,
  });
  const imports = Object.keys(metafile.inputs).flatMap((file) => [
    ...readFileSync(join(ROOT, file), 'utf8').matchAll(/import ([^;]*?) from '@aws-sdk\/(?:client-)?(.+?)'/g),
  ]);
  const actions = imports.flatMap(([, names, client]) =>
    names
      .match(/\w+|\*/g)
      // The whole client, or `* as`, could make any call: it stays in the list, where no grant matches it.
      .filter((imported) => !/^(type|AttributeValue)$|(Client|Input|Output)$/.test(imported))
      .map((imported) => `${client === 'sfn' ? 'states' : client}:${imported.replace(/Command$/, '')}`),
  );
  return [...new Set(actions)].sort();
}
