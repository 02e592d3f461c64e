import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { isMap, isPair, isScalar, isSeq, parseDocument, visit } from 'yaml';
import { scenarioJsonSchema } from '../../shared/scenario/json-schema.ts';

/** The parts of JSON Schema that the scenario's schema uses. */
interface Schema {
  $ref?: string;
  description?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
  items?: Schema;
  anyOf?: Schema[];
  allOf?: Schema[];
  if?: Schema;
  then?: Schema;
}

const ROOT = scenarioJsonSchema() as Schema;
const CURSOR = '__cursor__';

function resolve(pointer: string): Schema {
  const [, ...keys] = pointer.split('/');
  return keys.reduce((part, key) => (part as Record<string, Schema>)[key] ?? {}, ROOT);
}

/** A schema and all that it stands for. `type` is the event type of the pattern at hand, if that is written. */
function variants(schema: Schema, type: unknown): Schema[] {
  const applies = !schema.if || schema.if.properties?.type?.const === type;
  const inner = [
    ...(schema.$ref ? [resolve(schema.$ref)] : []),
    ...(schema.anyOf ?? []),
    ...(schema.allOf ?? []),
    applies ? schema.then : undefined,
  ];
  return [schema, ...inner.flatMap((one) => (one ? variants(one, type) : []))];
}

/** `null` in a path is any item of a list. */
function schemasAt(path: (string | null)[], type: unknown): Schema[] {
  let schemas = variants(ROOT, type);
  for (const key of path)
    schemas = schemas.flatMap(({ items, properties = {}, additionalProperties }) => {
      const next =
        key === null ? items : Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
      return typeof next === 'object' ? variants(next, type) : [];
    });
  return schemas;
}

/** Finds the cursor by parsing the text with a marker in its place. */
function locate(text: string): { path: (string | null)[]; siblings: Map<unknown, unknown> } | null {
  let found: ReturnType<typeof locate> = null;
  visit(parseDocument(text), {
    Scalar(role, { value }, ancestors) {
      if (value !== CURSOR) return;
      const path = ancestors.flatMap((node) =>
        isSeq(node) ? [null] : isPair(node) ? [String(node.key)] : [],
      );
      const pairs = ancestors.findLast(isMap)?.items ?? [];
      const siblings = new Map(
        pairs.map((pair) => [String(pair.key), isScalar(pair.value) && pair.value.value]),
      );
      found = { path: role === 'key' ? path.slice(0, -1) : path, siblings };
      return visit.BREAK;
    },
  });
  return found;
}

/** The keys or values that may replace the word from `from` to `to`. */
export function suggestions(text: string, from: number, to: number): Completion[] {
  const [before, after] = [text.slice(0, from), text.slice(to)];
  const isValue = /: +$/.test(before.slice(-80));
  const hasColon = after.startsWith(':');
  const place = locate(before + CURSOR + (isValue || hasColon ? '' : ': ') + after);
  if (!place) return [];
  const schemas = schemasAt(place.path, place.siblings.get('type'));
  if (isValue) {
    const values = schemas.flatMap(
      (schema) => schema.enum ?? (schema.type === 'boolean' ? [true, false] : []),
    );
    return [...new Set(values.map(String))].map((label) => ({ label }));
  }
  const keys = new Map<string, Completion>();
  for (const { properties = {}, required = [] } of schemas)
    for (const [label, { description }] of Object.entries(properties))
      if (!place.siblings.has(label) && label !== '$schema')
        keys.set(label, {
          label,
          apply: hasColon ? label : `${label}: `,
          info: description,
          ...(required.includes(label) && { detail: 'required', boost: 1 }),
        });
  return [...keys.values()];
}

export function completeScenario(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/[\w-]*/);
  if (!word || (!context.explicit && !/^[a-z]/i.test(word.text))) return null;
  const rest = /^[\w-]*/.exec(context.state.sliceDoc(word.to, word.to + 40))?.[0] ?? '';
  const options = suggestions(context.state.doc.toString(), word.from, word.to + rest.length);
  return { from: word.from, options, validFor: /^[\w-]*$/ };
}
