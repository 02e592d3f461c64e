// A large scenario plays about five times as fast through `js-yaml` as through `yaml`, whose trees give a fault its
// place and its words. So `js-yaml` reads the ordinary steps, and `yaml` reads the rest or names their faults.
import { EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException, type Event } from 'js-yaml';
import { LIMITS } from '../limits.ts';
import type { Outline } from './outline.ts';
import { plainScalar, type Mapping, type Value } from './yaml.ts';

/** Well inside the limit on nesting, which the two libraries count differently. */
const OPTIONS = { maxDepth: LIMITS.nesting / 2 };
/** A call costs more than a step does, so each reads about this many characters. */
const BATCH = 16_384;
/** The libraries fold the lines after an escaped line end differently. */
const ESCAPED_LINE_END = /\\\n\s*\n/;

/** The items of a list. One with an anchor, alias, tag, merge or doubtful key is undefined: `TreeReader` judges those. */
function itemsOf(text: string): (Value | undefined)[] {
  const events = parseEvents(text, OPTIONS);
  // The first two open the document and the list.
  let at = 2;
  let ordinary: boolean;

  /** Whether the open collection has another node. If not, passes its end. */
  function more(): boolean {
    if (events[at]?.type !== EVENT_ID.POP) return true;
    at++;
    return false;
  }

  function node(): Value {
    const event = events[at++] as Event;
    if (!('tagStart' in event) || event.tagStart !== -1 || event.anchorStart !== -1) ordinary = false;
    if (event.type === EVENT_ID.SCALAR) {
      const scalar = getScalarValue(text, event);
      return event.style === SCALAR_STYLE.PLAIN ? plainScalar(scalar) : scalar;
    }
    if (event.type === EVENT_ID.SEQUENCE) {
      const list: Value[] = [];
      while (more()) list.push(node());
      return list;
    }
    const mapping: Mapping = {};
    while (event.type === EVENT_ID.MAPPING && more()) {
      const [key, value] = [node(), node()];
      if (typeof key !== 'string' || key in mapping || key === '<<') ordinary = false;
      else mapping[key] = value;
    }
    return mapping;
  }

  const items: (Value | undefined)[] = [];
  while (events[1]?.type === EVENT_ID.SEQUENCE && more()) {
    ordinary = true;
    const value = node();
    items.push(ordinary ? value : undefined);
  }
  // Only the end of the document may follow.
  return at === events.length - 1 ? items : [];
}

function valuesOf(text: string, style: Outline['style']): (Value | undefined)[] {
  if (text.length > LIMITS.partBytes || ESCAPED_LINE_END.test(text)) return [];
  try {
    return itemsOf(style === 'flow' ? `[${text}]` : text);
  } catch (error) {
    if (error instanceof YAMLException) return [];
    throw error;
  }
}

/** Gives each step's value in turn, or undefined for one that takes `yaml`. */
export function quickReader(text: string, { edges, style }: Outline): (index: number) => Value | undefined {
  let [first, end] = [0, 0];
  let values: (Value | undefined)[] = [];
  return (index) => {
    if (index < first || index >= end) {
      const start = edges[index] as number;
      [first, end] = [index, index + 1];
      while ((edges[end + 1] ?? Infinity) - start <= BATCH) end++;
      values = valuesOf(text.slice(start, edges[end]), style);
    }
    return values.length === end - first ? values[index - first] : undefined;
  };
}
