import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, parseAllDocuments } from 'yaml';
import { runScenario } from '../../shared/scenario/library.ts';
import { ROOT } from '../support/cli.ts';

export const read = (path) => readFileSync(join(ROOT, path), 'utf8');

export function filesIn(folder, extension) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith(extension))
    .sort();
}

/** The scenario library, as `topic/name`. The drills wait for a firm's own orders, so their suite plays them. */
export const LIBRARY = filesIn('scenarios', '.yaml')
  .filter((file) => !file.startsWith('drills/'))
  .map((file) => file.replace(/\.yaml$/, ''));

export const textOf = (name) => read(`scenarios/${name}.yaml`);
export const documentOf = (name) => parse(textOf(name));

/** Corners of the rules that would teach a user little. Each file of fixtures/ holds several short scenarios. */
export function corners() {
  return filesIn('test/rules/fixtures', '.yaml').flatMap((file) =>
    parseAllDocuments(read(`test/rules/fixtures/${file}`)).map((document) => {
      const { oneSided, symbol, ...rest } = document.toJS();
      const symbols = { ZVZZT: { previousClose: 10, ...symbol } };
      return { name: rest.name, oneSided, scenario: { date: '2017-11-20', symbols, ...rest } };
    }),
  );
}

/** Plays a scenario, requires that it has expectations and that all of them hold, and gives its events. */
export function play(scenario) {
  const { events, expectations } = runScenario(scenario);
  expect(
    expectations.flatMap(({ step, failures }) => failures.map((failure) => ({ step, ...failure }))),
  ).toEqual([]);
  expect(expectations).not.toEqual([]);
  return events;
}
