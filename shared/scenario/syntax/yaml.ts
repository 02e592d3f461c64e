import { Composer, CST, isAlias, isMap, isScalar, isSeq, Lexer, Parser } from 'yaml';
import type { ParsedNode, YAMLError, YAMLMap } from 'yaml';
import { SyntaxFault, type Path } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { grouped, printable, quoted } from '../text.ts';

/** Scalars stay text, as written: only the schema knows whether `1e3` is an id and `TRUE` a symbol. */
export type Value = string | null | Value[] | Mapping;
export interface Mapping {
  [key: string]: Value;
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function plainScalar(text: string): string | null {
  return text === '' || text === 'null' || text === '~' ? null : text;
}

const PLAIN_WORDS: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'a tab indents this line, and YAML allows only spaces',
  BLOCK_AS_IMPLICIT_KEY: 'a value holds ": " and needs quotes, or the next line is indented too far',
};

function* tokensOf(text: string, start: number): Generator<CST.Token> {
  const parser = new Parser();
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    const offset = start + parser.offset - 1;
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > LIMITS.nesting + 2)
      throw new SyntaxFault(`values nest more than ${LIMITS.nesting} deep`, offset);
    if (lexeme !== CST.SCALAR && ++count > LIMITS.partTokens) {
      const most = `${grouped(LIMITS.partTokens)} words, marks and spaces`;
      throw new SyntaxFault(`one step, or all that is outside the steps, may have at most ${most}`, offset);
    }
  }
  yield* parser.end();
}

function newComposer(): Composer {
  // The library's own check for repeated keys takes quadratic time.
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false });
  // It also keeps every error and warning, each with a stack trace. Only the first error is wanted.
  const report = composer['onError'] as (...error: unknown[]) => void;
  let reported = false;
  composer['onError'] = (source: unknown, code: string, message: string, warning?: boolean): void => {
    if (warning || reported) return;
    reported = true;
    report(source, code, message);
  };
  return composer;
}

/** Parses YAML or JSON that stands at offset `start` of its file. */
export function parseTree(text: string, start = 0): ParsedNode | null {
  let tree: ParsedNode | null = null;
  for (const document of newComposer().compose(tokensOf(text, start), true, text.length)) {
    const [error] = document.errors;
    if (error) {
      const cause = PLAIN_WORDS[error.code] ?? printable(error.message.slice(0, 200));
      throw new SyntaxFault(`not valid YAML or JSON: ${cause}`, start + error.pos[0]);
    }
    const { contents } = document;
    if (contents === null || (isScalar(contents) && contents.source === '')) continue;
    if (tree)
      throw new SyntaxFault('a second document starts here; a file holds one', start + document.range[0]);
    tree = contents;
  }
  return tree;
}

/** Where `path` leads in the tree's text, or as far along it as exists. */
export function offsetOf(tree: ParsedNode | null, path: Path): number {
  let node = tree;
  let offset = tree?.range[0] ?? 0;
  for (const part of path) {
    if (isMap(node)) {
      const pair = node.items.find(({ key }) => isScalar(key) && key.value === part);
      if (!pair) break;
      offset = pair.key.range[0];
      node = pair.value;
    } else if (isSeq(node)) {
      node = node.items[part as number] ?? null;
      offset = node?.range[0] ?? offset;
    } else break;
  }
  return offset;
}

/** Turns one file's trees into values. An anchor in one tree serves the later ones. */
export class TreeReader {
  private readonly anchors = new Map<string, { value: Value; size: number }>();
  private size = 0;
  private aliased = 0;

  read(node: ParsedNode | null, start = 0): Value {
    if (node === null) return null;
    if (isAlias(node)) return this.resolve(node.source, start + node.range[0]);
    const before = this.size++;
    let value: Value;
    if (isMap(node)) value = this.readMapping(node, start);
    else if (isSeq(node)) value = node.items.map((item) => this.read(item, start));
    else value = node.type === 'PLAIN' ? plainScalar(node.source) : node.source;
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - before });
    return value;
  }

  private resolve(name: string, offset: number): Value {
    const anchor = this.anchors.get(name);
    if (!anchor) throw new SyntaxFault(`no anchor ${quoted(name)} is complete before this alias`, offset);
    this.size += anchor.size;
    this.aliased += anchor.size;
    if (this.aliased > LIMITS.aliasedValues)
      throw new SyntaxFault(`aliases stand for more than ${grouped(LIMITS.aliasedValues)} values`, offset);
    return anchor.value;
  }

  private readMapping(node: YAMLMap.Parsed, start: number): Mapping {
    const mapping: Mapping = {};
    const merged: Mapping = {};
    for (const pair of node.items) {
      const offset = start + (pair.key?.range ?? node.range)[0];
      if (!isScalar(pair.key)) throw new SyntaxFault('a key must be plain text', offset);
      const key = pair.key.source;
      if (key === '__proto__') throw new SyntaxFault('"__proto__" cannot be a key', offset);
      if (Object.hasOwn(mapping, key)) throw new SyntaxFault(`the key ${quoted(key)} is given twice`, offset);
      const value = this.read(pair.value, start);
      if (key !== '<<') mapping[key] = value;
      else
        for (const base of [value].flat().reverse()) {
          if (!isMapping(base)) throw new SyntaxFault('"<<" merges only mappings', offset);
          Object.assign(merged, base);
        }
    }
    return { ...merged, ...mapping };
  }
}
