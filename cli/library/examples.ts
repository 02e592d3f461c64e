import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { counted, printable, quoted } from '../../shared/scenario/text.ts';
import { CliError } from '../exit.ts';
import { outputLook, printAll } from '../output.ts';
import { scenariosIn } from '../run/inputs.ts';
import { writeNewFiles } from './files.ts';
import { idOf, LIBRARY, libraryHint } from './find.ts';

export interface ExamplesFlags {
  copy?: string;
  show?: boolean;
  force?: boolean;
}

interface Example {
  path: string;
  /** The path without its extension. */
  id: string;
  text: string;
  name: string;
  symbolsFrom: string[];
}

function readExample(path: string): Example {
  const text = readFileSync(join(LIBRARY, path), 'utf8');
  // The steps are most of the work of parsing, and no part of a listing.
  const head = text.split(/^steps:/m)[0] as string;
  const { name = '', symbolsFrom = [] } = parse(head) as Partial<Example>;
  return { path, id: idOf(path), text, name, symbolsFrom };
}

/** A word that is an example's own id or a folder means just that; any other is searched for. */
function choose(examples: Example[], word: string): Example[] {
  const wanted = word.toLowerCase().replace(/^scenarios\/|\/$|\.ya?ml$/g, '');
  const exact = examples.filter(({ id }) => `/${id}/`.includes(`/${wanted}/`));
  const found = exact.length
    ? exact
    : examples.filter(({ id, name }) => `${id} ${name}`.toLowerCase().includes(wanted));
  if (found.length > 0) return found;
  const ids = examples.map(({ id }) => id);
  const advice = libraryHint(word, ids) || '; "tickyard examples" lists them all';
  throw new CliError(`no example matches ${quoted(word)}${advice}`);
}

export async function examples(words: string[], { copy, show, force }: ExamplesFlags): Promise<void> {
  const all = scenariosIn(LIBRARY).map(readExample);
  const chosen = words.length ? [...new Set(words.flatMap((word) => choose(all, word)))] : all;
  if (copy !== undefined) {
    const paths = chosen.flatMap(({ path, symbolsFrom }) => [
      path,
      ...symbolsFrom.map((list) => join(path, '..', list)),
    ]);
    writeNewFiles(
      new Map(paths.map((path) => [join(copy, path), readFileSync(join(LIBRARY, path), 'utf8')])),
      force,
    );
    const where = chosen.length === 1 ? join(copy, paths[0] as string) : copy;
    return console.log(
      printable(`Copied ${counted(chosen.length, 'scenario')}. Play with: tickyard run ${where}`),
    );
  }
  if (show)
    return printAll(chosen.map(({ path, text }) => (chosen.length > 1 ? `# ${path}\n${text}\n` : text)));
  const width = Math.max(...chosen.map(({ id }) => id.length));
  const { cyan } = outputLook().colors;
  await printAll(chosen.map(({ id, name }) => `${cyan(id.padEnd(width))}  ${name}\n`));
  console.error(
    `\n${counted(chosen.length, 'scenario')}. Play one with "tickyard run NAME". Add --show to read them, or --copy FOLDER to take them.`,
  );
}
