import { InputError } from '../../market/input.ts';
import { Fault, FaultList, SyntaxFault, type Path } from '../fault.ts';
import { LIMITS, mebibytes } from '../limits.ts';
import { decodeText, printable } from '../text.ts';
import { outlineOf } from './outline.ts';
import { HEAD_TOO_LARGE, slicedSource } from './sliced.ts';
import { isMapping, offsetOf, parseTree, TreeReader } from './yaml.ts';

/** YAML or JSON as text or bytes, or the value that it would give. */
export type Input = string | Uint8Array | object;

/** A document whose steps are taken one by one, in order. */
export interface Source {
  /** Everything but the steps. */
  head: unknown;
  stepCount: number;
  step(index: number): unknown;
  /** Null if there is no text. */
  offsetOf(path: Path): number | null;
}

function wholeSource(value: unknown, offsetOf: Source['offsetOf']): Source {
  if (!isMapping(value) || !Array.isArray(value.steps))
    return { head: value, stepCount: 0, step: () => null, offsetOf };
  const steps = value.steps as unknown[];
  return { head: { ...value, steps: [] }, stepCount: steps.length, step: (index) => steps[index], offsetOf };
}

/** Above this size the steps are parsed one by one. */
export const SLICE_ABOVE = 32 * 1024;

function textSource(text: string): Source {
  const outline = text.length > SLICE_ABOVE ? outlineOf(text) : null;
  if (outline) return slicedSource(text, outline);
  if (text.length > LIMITS.partBytes)
    throw new SyntaxFault(`found no "steps" near the start; ${HEAD_TOO_LARGE}`, 0);
  const tree = parseTree(text);
  return wholeSource(new TreeReader().read(tree), (path) => offsetOf(tree, path));
}

/** Finds lines by offset. Callers move forward, so it counts on from where it last stopped. */
function lineFinder(text: string): (offset: number) => { line: number; column: number } {
  let line = 1;
  let start = 0;
  let end = text.indexOf('\n');
  return (offset) => {
    if (offset < start) [line, start, end] = [1, 0, text.indexOf('\n')];
    for (; end !== -1 && end < offset; line++) {
      start = end + 1;
      end = text.indexOf('\n', start);
    }
    return { line, column: offset - start + 1 };
  };
}

function describePath(path: Path): string {
  const [first, index] = path;
  const inStep = first === 'steps' && typeof index === 'number';
  const keys = (inStep ? path.slice(2) : path)
    .map((part) => (typeof part === 'number' ? `[${part}]` : `.${printable(String(part).slice(0, 40))}`))
    .join('')
    .slice(1);
  return [inStep && `step ${index + 1}`, keys].filter(Boolean).join(', ');
}

interface Located {
  problem: string;
  offset: number | null;
}

/** In the order of the text. */
function locateAll(faults: FaultList['items'], source?: Source): Located[] {
  const located: Located[] = [];
  try {
    for (const fault of faults) {
      if (fault instanceof SyntaxFault) throw fault;
      const problem = [describePath(fault.path), fault.message].filter(Boolean).join(': ');
      located.push({ problem, offset: source?.offsetOf(fault.path) ?? null });
    }
  } catch (error) {
    // A step that was read quickly is made into a tree, with its limit on words, only here.
    if (!(error instanceof SyntaxFault)) throw error;
    located.push({ problem: error.message, offset: error.offset });
  }
  return located.sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0));
}

/** What a document or a web page leaves in pasted text, and the YAML library cannot name. */
const PASTED: [RegExp, string][] = [
  [/^\s*```/, 'remove the ``` lines'],
  [/^\s*\/[/*]/, 'a comment starts with #'],
  [/\u00a0/, 'this line has a no-break space; use a plain one'],
  [/[\u2018\u2019\u201c\u201d]/, 'this line has curly quotes; use straight ones'],
  // In Shift JIS, the second byte of a letter may be a backslash.
  [/\ufffd/, 'save the file as UTF-8'],
];

const TOO_LARGE = `a scenario may be at most ${mebibytes(LIMITS.bytes)}`;

/** Lets `read` work on the document, and gives each fault that it finds a file, line and column. */
export function withSource<Result>(
  input: Input,
  file: string | undefined,
  read: (source: Source, lineOf: (path: Path) => number | null) => Result,
): Result {
  const raw = typeof input === 'string' || ArrayBuffer.isView(input) ? (input as string | Uint8Array) : null;
  if (raw !== null && raw.length > LIMITS.bytes) throw new InputError(TOO_LARGE, { file });
  const text = raw === null ? '' : decodeText(raw);
  const find = lineFinder(text);
  const placeAt = (offset: number | null) => (offset === null ? null : find(offset));
  function inputError(problem: string, offset: number | null): InputError {
    const place = placeAt(offset);
    const start = (offset ?? 0) - (place?.column ?? 1) + 1;
    const [line = ''] = text.slice(start, start + 1000).split('\n');
    const hint = PASTED.find(([sign]) => sign.test(line))?.[1];
    const message = hint && !problem.includes(hint) ? `${problem} (${hint})` : problem;
    return new InputError(message, { file, ...place });
  }
  let source: Source | undefined;
  try {
    const zero = text.indexOf('\0');
    if (zero !== -1) throw new SyntaxFault('this is binary data, not YAML or JSON text', zero);
    const opened = (source = raw === null ? wholeSource(input, () => null) : textSource(text));
    return read(opened, (path) => placeAt(opened.offsetOf(path))?.line ?? null);
  } catch (error) {
    if (!(error instanceof FaultList || error instanceof Fault || error instanceof SyntaxFault)) throw error;
    const located = locateAll(error instanceof FaultList ? error.items : [error], source);
    const [first, ...later] = located
      .slice(0, LIMITS.faults)
      .map(({ problem, offset }) => inputError(problem, offset)) as [InputError, ...InputError[]];
    throw new InputError(first.problem, first.place, {
      later,
      more: error instanceof FaultList && error.full,
    });
  }
}
