// A large scenario plays five times as fast through `js-yaml` as through `yaml`, but `js-yaml` keeps no places. So it
// reads the ordinary steps, and `yaml` reads the rest or names their faults.
import {
  defineMappingTag,
  defineScalarTag,
  FAILSAFE_SCHEMA,
  load,
  mapTag,
  NOT_RESOLVED,
  YAMLException,
} from 'js-yaml';
import { LIMITS } from '../limits.ts';
import type { Outline } from './outline.ts';
import { plainScalar, type Value } from './yaml.ts';

const SCHEMA = FAILSAFE_SCHEMA.withTags(
  defineScalarTag('tag:yaml.org,2002:null', {
    implicit: true,
    resolve: (text) => (plainScalar(text) === null ? null : NOT_RESOLVED),
    identify: (value) => value === null,
  }),
  defineMappingTag(mapTag.tagName, {
    ...mapTag,
    addPair: (mapping, key, value) =>
      typeof key === 'string' && key !== '<<' && key !== '__proto__'
        ? mapTag.addPair(mapping, key, value)
        : 'a special key',
  }),
);
/** Well inside the limit on nesting, which the two libraries count differently. */
const OPTIONS = { schema: SCHEMA, maxDepth: LIMITS.nesting / 2 };
/** A call costs more than a step does, so each reads about this many characters. */
const BATCH = 16_384;
/** An anchor or alias, which reach across steps; a tag; or an escaped line end, which the libraries fold differently. */
const NEEDS_A_TREE = /(?<![^\s,:[{])[&*!]|\\\n/;

/** The values of a run of whole steps, or undefined if it takes `yaml` to read them. */
function valuesOf(text: string, style: Outline['style']): Value[] | undefined {
  try {
    const list = load(style === 'flow' ? `[${text}]` : text, OPTIONS);
    return Array.isArray(list) ? (list as Value[]) : undefined;
  } catch (error) {
    if (error instanceof YAMLException) return undefined;
    throw error;
  }
}

/** Gives each step's value in turn, or undefined for one that takes `yaml`. */
export function quickReader(text: string, { edges, style }: Outline): (index: number) => Value | undefined {
  let [first, end] = [0, 0];
  let values: Value[] | undefined;
  const fits = (index: number): boolean =>
    (edges[index + 1] ?? Infinity) - (edges[first] as number) <= BATCH &&
    !NEEDS_A_TREE.test(text.slice(edges[index], edges[index + 1]));
  return (index) => {
    if (index < first || index >= end) {
      for (end = first = index; fits(end);) end++;
      values = end > first ? valuesOf(text.slice(edges[first], edges[end]), style) : undefined;
    }
    return values?.length === end - first ? values[index - first] : undefined;
  };
}
