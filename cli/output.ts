import { once } from 'node:events';
import pc from 'picocolors';

export interface Look {
  colors: ReturnType<typeof pc.createColors>;
  /** The terminal's width, if output goes to one. */
  columns?: number;
}

/** How standard output is shown. It has colours on a terminal, or as NO_COLOR and FORCE_COLOR say. */
export function outputLook(): Look {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY && TERM !== 'dumb';
  return {
    colors: pc.createColors(!NO_COLOR && Boolean(wanted)),
    columns: process.stdout.columns || undefined,
  };
}

let outliving = false;
let left = false;

/** Makes the command go on to its verdict if a reader such as `head` closes the pipe, where others just end. */
export function outliveReader(): void {
  outliving = true;
}

export function readerLeft(): boolean {
  return left;
}

/** Takes note that standard output was closed, and says whether the command goes on. */
export function survivesClosedPipe(): boolean {
  left = true;
  return outliving;
}

/** Writes to standard output, and waits for a slow reader so that nothing piles up in memory. */
export async function print(chunk: string | Uint8Array): Promise<void> {
  if (left || chunk.length === 0 || process.stdout.write(chunk)) return;
  await once(process.stdout, 'drain').catch((error: unknown) => {
    if (!left) throw error;
  });
}

/** As `print`, for many small pieces. */
export async function printAll(pieces: Iterable<string | Uint8Array>): Promise<void> {
  let text = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') text += piece;
    if (typeof piece === 'string' && text.length < 65_536) continue;
    await print(text);
    text = '';
    if (typeof piece !== 'string') await print(piece);
  }
  await print(text);
}

/** Breaks text at spaces into lines of at most `width`, where its words allow. */
export function wrap(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Logs a fault of a server that this command runs. */
export function logFault(error: unknown, context: object = {}): void {
  console.error(`${new Date().toISOString()} ${JSON.stringify(context)}`, error);
}
