import { LIMITS } from '../limits.ts';
import { plainScalar, type Mapping, type Value } from './yaml.ts';

const WORD = /-?[\w+.$/](?:[\w+.$/-]|:(?=[\w.]))*/y;
const QUOTED = /"[^"\\\n]*"|'[^'\n]*'(?!')/y;

/**
 * Reads the JSON and YAML that programs write: flow collections, block mappings, single words and strings with no
 * escapes. The YAML library takes minutes over a million steps. Each method gives undefined for anything else,
 * valid or not, and the library then decides.
 */
class QuickReader {
  private at = 0;
  /** Where the present line starts. */
  private line = 0;

  constructor(private readonly text: string) {}

  /** A step in block style, from its dash, or in flow style, with its comma. */
  step(style: 'block' | 'flow'): Value | undefined {
    if (style === 'block' && !(this.next() === '-' && this.text[++this.at] === ' ')) return undefined;
    const value = style === 'flow' ? this.flow(0) : this.next() === '{' ? this.flowOnLine(0) : this.block(0);
    if (style === 'flow' && this.next() === ',') this.at++;
    return this.next() === undefined ? value : undefined;
  }

  /** Passes spaces, line ends and comments, and gives the character after them. */
  private next(): string | undefined {
    const { text } = this;
    for (; ; this.at++) {
      const char = text[this.at];
      if (char === '\n') this.line = this.at + 1;
      else if (char === '#' && text.charCodeAt(this.at - 1) <= 32)
        this.at = (text.indexOf('\n', this.at) + 1 || text.length + 1) - 2;
      else if (char !== ' ' && (char !== '\t' || text[0] !== '{')) return char;
    }
  }

  private token(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    const start = this.at;
    const quotes = pattern === QUOTED ? 1 : 0;
    this.at = pattern.lastIndex;
    return this.text.slice(start + quotes, this.at - quotes);
  }

  /** A key that `mapping` does not have yet, and its colon. Only JSON may leave out the space after that. */
  private key(mapping: Mapping, inFlow: boolean): string | undefined {
    const first = this.text[this.at];
    const isQuoted = first === '"' || first === "'";
    const key = this.token(isQuoted ? QUOTED : WORD);
    if (key === undefined || key in mapping || key === '<<' || this.text[this.at++] !== ':') return undefined;
    const after = this.text[this.at];
    return after === ' ' || after === '\n' || (isQuoted && inFlow) ? key : undefined;
  }

  private flow(depth: number): Value | undefined {
    const open = this.next();
    if (open === '"' || open === "'") return this.token(QUOTED);
    if (open !== '{' && open !== '[') {
      const word = this.token(WORD);
      return word && plainScalar(word);
    }
    if (depth === LIMITS.nesting) return undefined;
    this.at++;
    const collection: Mapping | Value[] = open === '{' ? {} : [];
    const close = open === '{' ? '}' : ']';
    while (this.next() !== close) {
      const key = Array.isArray(collection) ? collection.length : this.key(collection, true);
      const value = key === undefined ? undefined : this.flow(depth + 1);
      if (value === undefined) return undefined;
      (collection as Mapping)[key as string] = value;
      const after = this.next();
      if (after === ',') this.at++;
      else if (after !== close) return undefined;
    }
    this.at++;
    return collection;
  }

  /** Within a block, a flow collection's later lines have rules of indentation. */
  private flowOnLine(depth: number): Value | undefined {
    const { line } = this;
    const value = this.flow(depth);
    return this.line === line ? value : undefined;
  }

  private block(depth: number): Mapping | undefined {
    if (depth === LIMITS.nesting) return undefined;
    const mapping: Mapping = {};
    const column = this.at - this.line;
    for (;;) {
      const { line } = this;
      const key = this.key(mapping, false);
      if (key === undefined || this.next() === undefined) return undefined;
      const nested = this.line !== line && this.at - this.line > column;
      const value =
        this.line === line ? this.flowOnLine(depth + 1) : nested ? this.block(depth + 1) : undefined;
      if (value === undefined) return undefined;
      mapping[key] = value;
      if (this.next() === undefined) return mapping;
      if (!nested && this.line === line) return undefined;
      if (this.at - this.line !== column) return this.at - this.line < column ? mapping : undefined;
    }
  }
}

/** One step's value, or undefined if it takes the YAML library to read it. */
export function quickStep(text: string, style: 'block' | 'flow'): Value | undefined {
  return new QuickReader(text).step(style);
}
