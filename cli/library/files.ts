import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { printable } from '../../shared/scenario/text.ts';
import { CliError } from '../exit.ts';

/** A path in the installed package. The command is bundled into `dist`, one folder down. */
export function packaged(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/** Writes all of the files, or none if one would replace other contents without `force`. */
export function writeNewFiles(files: Map<string, string>, force = false): void {
  let current = '';
  try {
    for (const [path, contents] of files) {
      current = path;
      if (!force && existsSync(path) && readFileSync(path, 'utf8') !== contents)
        throw new CliError(`${printable(path)} already exists, so nothing was written; --force replaces it`);
    }
    for (const [path, contents] of files) {
      current = path;
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, contents);
    }
  } catch (error) {
    if (error instanceof CliError) throw error;
    throw new CliError(printable(`${current}: cannot write this: ${(error as Error).message}`));
  }
}
