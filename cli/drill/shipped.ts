import { existsSync } from 'node:fs';
import { shippedDrills } from '../../shared/local/shipped-drills.ts';
import { countExpectations } from '../../shared/scenario/expect.ts';
import { readScenarioFile } from '../../shared/scenario/files.ts';
import { CliError } from '../exit.ts';
import { packaged } from '../library/files.ts';
import { findScenario } from '../library/find.ts';

const drills = (): Map<string, string> => shippedDrills(packaged('.'));

export function listDrills(): string {
  const all = [...drills()];
  const width = Math.max(...all.map(([name]) => name.length));
  return all
    .map(([name, path]) => {
      const scenario = readScenarioFile(path);
      const checks = countExpectations(scenario.steps) > 0;
      return `${name.padEnd(width)}  ${scenario.name}${checks ? '' : ' (checks nothing)'}\n`;
    })
    .join('');
}

/** A file of the user's comes before a shipped drill of the same name, and that before the rest of the library. */
export function findDrill(wanted: string): string {
  if (existsSync(wanted)) return wanted;
  try {
    return drills().get(wanted.replace(/^drills\//, '')) ?? findScenario(wanted);
  } catch (error) {
    if (!(error instanceof CliError) || wanted.includes('.')) throw error;
    throw new CliError(`${error.message}. The drills are ${[...drills().keys()].join(', ')}.`);
  }
}
