import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readScenarioFile } from '../../shared/scenario/files.ts';
import { quoted } from '../../shared/scenario/text.ts';
import { CliError } from '../exit.ts';
import { packaged } from '../library/files.ts';

const FOLDER = packaged('scenarios/drills');
const pathOf = (name: string): string => join(FOLDER, `${name}.yaml`);
const names = (): string[] => readdirSync(FOLDER).map((file) => basename(file, '.yaml'));

export function listDrills(): string {
  const width = Math.max(...names().map(({ length }) => length));
  return names()
    .map((name) => {
      const scenario = readScenarioFile(pathOf(name));
      const checks = scenario.steps.some(({ command }) => command.action === 'expect');
      return `${name.padEnd(width)}  ${scenario.name}${checks ? '' : ' (checks nothing)'}\n`;
    })
    .join('');
}

/** A file of the user's comes before a shipped drill of the same name. */
export function findDrill(wanted: string): string {
  if (existsSync(wanted) || /[./\\]/.test(wanted.replace(/^drills\//, ''))) return wanted;
  if (names().includes(basename(wanted))) return pathOf(basename(wanted));
  throw new CliError(`${quoted(wanted)} is no file, and no drill. The drills are ${names().join(', ')}.`);
}
