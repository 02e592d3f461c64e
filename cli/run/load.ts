import { resolve } from 'node:path';
import { InputError } from '../../shared/market/input.ts';
import { readScenarioFile } from '../../shared/scenario/files.ts';
import type { ReadOptions } from '../../shared/scenario/read.ts';
import { printable } from '../../shared/scenario/text.ts';
import { CliError } from '../exit.ts';
import { findScenarios } from '../library/find.ts';
import type { Loaded } from './formats.ts';
import { expandFolder } from './inputs.ts';

/** Reads every scenario that the names stand for before any is played, and names the faults of them all. */
export function loadAll(names: string[], dates: Pick<ReadOptions, 'date' | 'rules'>): Loaded[] {
  const problems: string[] = [];
  function unlessFaulty<Item>(read: () => Item[]): Item[] {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof CliError)) throw error;
      problems.push(...error.message.split('\n'));
      return [];
    }
  }
  const warn = (file: string, message: string): void =>
    console.error(`tickyard: ${printable(file)}: ${message}`);
  const named = new Set(names.map((name) => resolve(name)));
  const skipped = (path: string, what: string): void => {
    if (!named.has(resolve(path)))
      warn(path, `warning: skipped, since ${what} is played only if you name it`);
  };
  const read = (file: string): Loaded[] => [
    { file, scenario: readScenarioFile(file, { ...dates, warn: (message) => warn(file, message) }) },
  ];
  const loaded = names.flatMap((name) =>
    unlessFaulty(() => findScenarios(name).flatMap((path) => expandFolder(path, skipped))).flatMap((file) =>
      unlessFaulty(() => read(file)),
    ),
  );
  if (problems.length > 0) throw new CliError(problems.join('\ntickyard: '));
  return loaded;
}
