import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readScenarioFile } from '../../shared/scenario/files.ts';
import { ROOT } from '../support/cli.ts';
import { flowsOf, type Flow } from './flow/index.ts';

/** Each symbol's commands in each library scenario. */
export function libraryFlows(): [name: string, flow: Flow][] {
  const folder = join(ROOT, 'scenarios');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.yaml'),
  );
  return files
    .sort()
    .flatMap((name) =>
      flowsOf(readScenarioFile(join(folder, name))).map((flow): [string, Flow] => [
        `${name} ${flow.setup.security.symbol}`,
        flow,
      ]),
    );
}
