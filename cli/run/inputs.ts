import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../shared/market/input.ts';

/** The scenario files under a folder, at any depth, as paths from it and in order. Hidden files are left out. */
export function scenariosIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      if (entry.isDirectory())
        return scenariosIn(join(folder, entry.name)).map((file) => `${entry.name}/${file}`);
      return /(?<!\.schema)\.(ya?ml|json)$/i.test(entry.name) ? [entry.name] : [];
    });
}

/** Puts the scenarios in a folder in its place. */
export function expandFolder(path: string): string[] {
  let files: string[];
  try {
    if (!statSync(path).isDirectory()) return [path];
    files = scenariosIn(path);
  } catch {
    // Reading it will give the cause.
    return [path];
  }
  if (files.length === 0)
    throw new InputError('this folder has no .yaml, .yml or .json files', { file: path });
  return files.map((file) => join(path, file));
}
