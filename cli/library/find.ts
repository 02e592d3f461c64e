import { lstatSync } from 'node:fs';
import { join, posix } from 'node:path';
import { STANDARD_INPUT } from '../../shared/scenario/files.ts';
import { closeTo } from '../../shared/scenario/hints.ts';
import { counted, grouped, printable } from '../../shared/scenario/text.ts';
import { CliError } from '../exit.ts';
import { scenariosIn } from '../run/inputs.ts';
import { packaged } from './files.ts';

export const LIBRARY = packaged('scenarios');
const MOST_LISTED = 8;
const EXTENSION = /\.(ya?ml|json)$/i;

/** A scenario's path in the library, without its extension. */
export const idOf = (path: string): string => path.replace(EXTENSION, '');

/** Also true of what cannot be looked at, such as a broken link: reading it will give the cause. */
function isThere(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ENOTDIR';
  }
}

function listed(ids: string[]): string {
  const more = ids.length > MOST_LISTED ? ` and ${grouped(ids.length - MOST_LISTED)} more` : '';
  return ids.slice(0, MOST_LISTED).join(', ') + more;
}

/** The end of a message about a name that the library does not have: what may have been meant, if anything. */
export function libraryHint(name: string, ids: string[]): string {
  const word = posix.basename(idOf(name.toLowerCase().replaceAll('\\', '/')));
  const topics = [...new Set(ids.map((id) => posix.dirname(id)))];
  const close = closeTo(word, [...ids.map((id) => posix.basename(id)), ...topics]);
  const like = [...topics, ...ids].filter((id) => {
    const last = posix.basename(id);
    return last === close || (close !== word && word.length > 2 && last.includes(word));
  });
  return like.length > 0 ? `; the library has ${listed(like)}` : '';
}

function inLibrary(name: string): string[] {
  const paths = scenariosIn(LIBRARY);
  const wanted = name.toLowerCase().replaceAll('\\', '/').replace(/\/$/, '');
  const inTopic = paths.filter((path) => posix.dirname(path) === wanted);
  const named = paths.filter((path) => `/${idOf(path)}`.endsWith(`/${wanted}`) && !wanted.startsWith('/'));
  if (inTopic.length > 0) return inTopic;
  if (named.length === 1) return named;
  if (named.length > 1)
    throw new CliError(`${printable(name)}: the library has ${listed(named.map(idOf))}; give one in full`);
  const hint = libraryHint(name, paths.map(idOf));
  if (name.includes('.')) throw new CliError(`${printable(name)}: no such file${hint}`);
  const advice = hint || '; "tickyard examples" lists the library';
  throw new CliError(`${printable(name)}: no such file, and no scenario or topic of this name${advice}`);
}

/**
 * The paths that a name stands for: the user's own file or folder, or else the library's scenario or topic. A name with
 * an extension is only ever the user's, so that a missing file cannot pass as the library's.
 */
export function findScenarios(name: string): string[] {
  if (name === STANDARD_INPUT || isThere(name)) return [name];
  const own = ['yaml', 'yml', 'json'].map((extension) => `${name}.${extension}`).find(isThere);
  return own === undefined ? inLibrary(name).map((path) => join(LIBRARY, path)) : [own];
}

/** As `findScenarios`, for a command that takes just one. */
export function findScenario(name: string): string {
  const [first, ...rest] = findScenarios(name) as [string, ...string[]];
  if (rest.length === 0) return first;
  const count = counted(rest.length + 1, 'scenario');
  throw new CliError(printable(`${name}: this topic has ${count}; give one of "tickyard examples ${name}"`));
}
