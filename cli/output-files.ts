import { accessSync, constants, fstatSync, statSync, type BigIntStats } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { STANDARD_INPUT } from '../shared/scenario/files.ts';
import { printable } from '../shared/scenario/text.ts';
import { CliError } from './exit.ts';

/** Any other ending may be just part of a name, as in `report.2017-11-20` or `report.BRK.A`. */
const OTHER_KINDS = new Set(
  [
    'pdf ps doc docx odt rtf pages epub tex txt text md markdown rst log mht mhtml',
    'xls xlsx xlsm ods numbers csv tsv ppt pptx odp',
    'json jsonl ndjson yaml yml toml xml junit itch pcap parquet db sqlite ipynb js css',
    'png jpg jpeg gif svg webp bmp tif tiff mp4 zip gz tgz tar bz2 xz zst 7z',
  ].flatMap((line) => line.split(' ')),
);

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOTDIR: 'part of this path is a file, not a folder',
  ENAMETOOLONG: 'the name is too long',
};

const statOf = (path: string): BigIntStats | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false });

/** Links and redirections give one file several names. */
function isSameFile(path: string, stats: BigIntStats | undefined, other: string): boolean {
  if (!stats) return other !== STANDARD_INPUT && resolve(other) === resolve(path);
  if (!stats.isFile()) return false;
  try {
    const { dev, ino } = (other === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statOf(other)) ?? {};
    return dev === stats.dev && ino === stats.ino;
  } catch {
    // Whoever opens the other will give the cause.
    return false;
  }
}

function whyNotWritable(path: string, others: readonly string[]): string | null {
  try {
    const stats = statOf(path);
    if (stats?.isDirectory() || /[/\\]$/.test(path)) return 'this is a folder; give the name of a file';
    if (others.some((other) => isSameFile(path, stats, other)))
      return 'this command already uses that file; give another name';
    const folder = dirname(path);
    if (!stats && !statOf(folder)?.isDirectory()) return `there is no folder ${folder}`;
    accessSync(stats ? path : folder, constants.W_OK);
    return null;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return CAUSES[code] ?? message;
  }
}

/** Refuses, before any work is done, a path that could not be written or is one of the command's `others`. */
export function vetOutput(flag: string, path: string, others: readonly string[]): void {
  if (path === '') throw new CliError(`${flag} needs the name of a file`);
  const problem = whyNotWritable(path, others);
  if (problem) throw new CliError(printable(`${flag} ${path}: ${problem}`));
}

/** As `vetOutput`, for `--report`. It also refuses a name that promises something other than a web page. */
export function vetReport(path: string, others: readonly string[]): void {
  const kind = extname(path).slice(1).toLowerCase();
  if (OTHER_KINDS.has(kind)) {
    const advice = kind === 'pdf' ? '. For a PDF, open the page in a browser and print it' : '';
    const problem = `a report is HTML, not .${kind}; give the name of the page to write, such as report.html`;
    throw new CliError(printable(`--report ${path}: ${problem}${advice}`));
  }
  vetOutput('--report', path, others);
}
