import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../shared/market/input.ts';
import { printable } from '../../shared/scenario/text.ts';

/** Hears of what may hold scenarios, but is played only if it is named. */
type Skipped = (path: string, what: string) => void;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it will give the cause.
    return false;
  }
}

/** The scenario files under a folder, at any depth, as paths from it and in order. Hidden files are left out. */
export function scenariosIn(folder: string, skipped?: Skipped): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return scenariosIn(path, skipped).map((file) => `${entry.name}/${file}`);
      if (/(?<!\.schema)\.(ya?ml|json)$/i.test(entry.name)) return [entry.name];
      if (/\.(ya?ml|json)\.gz$/i.test(entry.name)) skipped?.(path, 'a gzipped file');
      else if (entry.isSymbolicLink() && isFolder(path)) skipped?.(path, 'a link to a folder');
      return [];
    });
}

/** Puts the scenarios in a folder in its place. */
export function expandFolder(path: string, skipped?: Skipped): string[] {
  if (!isFolder(path)) return [path];
  let files: string[];
  try {
    files = scenariosIn(path, skipped);
  } catch (error) {
    const { path: file = path, code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      `cannot list this folder: ${code === 'EACCES' ? 'permission denied' : printable(message)}`,
      {
        file: printable(file),
      },
    );
  }
  if (files.length === 0)
    throw new InputError('this folder has no .yaml, .yml or .json files', { file: printable(path) });
  return files.map((file) => join(path, file));
}
