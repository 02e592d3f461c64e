import { isSeq, type ParsedNode } from 'yaml';
import { SyntaxFault } from '../fault.ts';
import { LIMITS, mebibytes } from '../limits.ts';
import { STEP_TOO_LARGE, type Outline } from './outline.ts';
import { quickReader } from './quick.ts';
import type { Source } from './source.ts';
import { isMapping, offsetOf, parseTree, TreeReader, type Value } from './yaml.ts';

export const HEAD_TOO_LARGE = `all that is outside the list of steps may be at most ${mebibytes(LIMITS.partBytes)}`;

/**
 * A large text, parsed a few steps at a time. Read whole by a YAML library, a file at the limit of steps takes over
 * four times the memory, and one past a limit is refused only once all of it is parsed.
 */
export function slicedSource(text: string, outline: Outline): Source {
  const { from, to, edges, style } = outline;
  const stepCount = edges.length - 1;
  if (stepCount > LIMITS.steps) return { head: null, stepCount, step: () => null, offsetOf: () => from };
  if (text.length - (to - from) > LIMITS.partBytes) throw new SyntaxFault(HEAD_TOO_LARGE, to);

  const filler = style === 'flow' ? '[]' : ' []\n';
  const inText = (offset: number): number =>
    offset < from + filler.length ? offset : offset + to - from - filler.length;
  const reader = new TreeReader();
  let headTree: ParsedNode | null;
  let head: Value;
  try {
    headTree = parseTree(text.slice(0, from) + filler + text.slice(to));
    head = reader.read(headTree);
  } catch (error) {
    throw error instanceof SyntaxFault ? new SyntaxFault(error.message, inText(error.offset)) : error;
  }

  function slice(index: number): string {
    const step = text.slice(edges[index], edges[index + 1]);
    if (step.length > LIMITS.partBytes) throw new SyntaxFault(STEP_TOO_LARGE, edges[index] as number);
    return step;
  }

  /** A step's tree, and the offset in the text from which the tree counts. */
  function parseStep(index: number): [ParsedNode | null, number] {
    const start = (edges[index] as number) - (style === 'flow' ? 1 : 0);
    const list = parseTree(style === 'flow' ? `[${slice(index)}]` : slice(index), start);
    if (!isSeq(list) || list.items.length !== 1) throw new SyntaxFault('this is not one step', start);
    return [list.items[0] ?? null, start];
  }

  /** A step may have many faults, and each asks for its place. */
  let placed: { index: number; parsed: ReturnType<typeof parseStep> } | undefined;

  const quickStep = quickReader(text, outline);
  return {
    head: isMapping(head) ? head : null,
    stepCount,
    step: (index) => quickStep(index) ?? reader.read(...parseStep(index)),
    offsetOf(path) {
      const [first, index, ...rest] = path;
      if (first !== 'steps' || typeof index !== 'number') return inText(offsetOf(headTree, path));
      // Every expectation asks for its line. If the word stands just once, that needs no parsing.
      const step = slice(index);
      const key = rest.length === 1 && rest[0] === 'expect' ? step.indexOf('expect') : -1;
      if (key !== -1 && key === step.lastIndexOf('expect')) return (edges[index] as number) + key;
      if (placed?.index !== index) placed = { index, parsed: parseStep(index) };
      const [tree, start] = placed.parsed;
      return start + offsetOf(tree, rest);
    },
  };
}
