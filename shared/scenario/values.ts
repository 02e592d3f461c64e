import * as z from 'zod/mini';
import { formatPrice, MAX_PRICE, parsePrice, type Price } from '../market/price.ts';
import { Fault, type Path } from './fault.ts';
import { closeTo, hint } from './hints.ts';
import { LIMITS } from './limits.ts';
import { bareNumber, parseClock, parseDate, whyNotTrading, whyNotInCalendar } from './spellings.ts';
import { grouped, quoted } from './text.ts';

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** What JSON Schema says of each part, beyond what zod can tell from its structure. */
export const NOTES = z.registry<JsonSchema>();

/** No number, time or keyword is longer. */
const LONGEST_WORD = 64;

/** Why a value cannot be read. */
export class Refusal {
  constructor(readonly problem: string) {}
}

export function expected(what: string, found: unknown): Refusal {
  return new Refusal(`expected ${what}, but found ${quoted(found)}`);
}

/** A kind of single value: how its text is read, and what an editor should accept. */
export interface Kind<Out, In = unknown> {
  what: string;
  json: JsonSchema;
  /** Undefined if the text is not `what` it should be. */
  read(text: string): Out | Refusal | undefined;
  nullable?: true;
  /** Free text, which states its own greatest length. */
  long?: true;
  /** Never set: it carries the type that a caller may write. */
  written?: In;
}

export function orNull<Out, In>(kind: Kind<Out, In>): Kind<Out | null, In | null> {
  return {
    what: kind.what,
    json: { anyOf: [kind.json, { type: 'null' }] },
    read: (text) => kind.read(text) ?? (text.toLowerCase() === 'null' ? null : undefined),
    nullable: true,
    long: kind.long,
  };
}

export function readValue<Out>(kind: Kind<Out>, value: unknown): Out | Refusal {
  if (value === null && kind.nullable) return null as Out;
  const scalar = value instanceof Date ? value.toJSON() : value;
  const isScalar = scalar !== undefined && typeof scalar !== 'object';
  const written = isScalar ? String(scalar) : null;
  const result =
    written !== null && (kind.long || written.length <= LONGEST_WORD) ? kind.read(written) : undefined;
  return result === undefined ? expected(kind.what, value) : result;
}

export function required<Out, In>(kind: Kind<Out, In>, description?: string): z.ZodMiniType<Out, In> {
  const schema = z.pipe(
    z.unknown(),
    z.transform((value, context) => {
      const result = readValue(kind, value);
      if (!(result instanceof Refusal)) return result;
      const message = value === undefined ? `missing; give ${kind.what}` : result.problem;
      context.issues.push({ code: 'custom', message, input: value });
      return z.NEVER;
    }),
  );
  NOTES.add(schema, { description, ...kind.json });
  return schema as z.ZodMiniType<Out, In>;
}

export function optional<Out, In>(kind: Kind<Out, In>, description?: string) {
  return z.optional(required(kind, description));
}

export function described<Schema extends z.ZodMiniType>(schema: Schema, description: string): Schema {
  NOTES.add(schema, { description });
  return schema;
}

export function unknownKey(key: string, known: readonly string[]): string {
  const unspaced = /^\w+:\S/.test(key) ? ' (YAML needs a space after the colon)' : '';
  const split = /^\d+$/.test(key) ? ' (a comma ends a value: write numbers without one)' : '';
  return `unknown key ${quoted(key)}${unspaced + split || hint(key, known, 'key')}`;
}

/** A mapping with just these keys. One issue stands for all its unknown keys, so it lists the known ones for `faultsOf`. */
export function mapping<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? JSON.stringify(known)
        : expected(known.length ? `a mapping with keys such as "${known[0]}"` : '{}', issue.input).problem,
  });
}

export function list<Item extends z.ZodMiniType>(item: Item, most: number) {
  return z
    .array(item, { error: (issue) => expected('a list', issue.input).problem })
    .check(z.maxLength(most, `a list here may have at most ${grouped(most)} items`));
}

function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((inner, key) => (inner as Record<PropertyKey, unknown> | undefined)?.[key], value);
}

/** Every fault of `value`, with its unknown keys first. */
export function* faultsOf(schema: z.ZodMiniType, value: unknown): Generator<Fault> {
  const issues = schema.safeParse(value).error?.issues ?? [];
  /** For each mapping, the keys that its unknown ones are close to. Undefined could be meant for any. */
  const meant = new Map<string, Set<string | undefined>>();
  for (const issue of issues) {
    if (issue.code !== 'unrecognized_keys') continue;
    const known = JSON.parse(issue.message) as string[];
    for (const key of issue.keys) yield new Fault(unknownKey(key, known), [...issue.path, key]);
    meant.set(JSON.stringify(issue.path), new Set(issue.keys.map((key) => closeTo(key, known))));
  }
  for (const { code, message, path } of issues) {
    if (code === 'unrecognized_keys') continue;
    // A misspelt key also leaves the right one missing, and the misspelling is the cause.
    const keys = valueAt(value, path) === undefined ? meant.get(JSON.stringify(path.slice(0, -1))) : null;
    if (!keys?.has(undefined) && !keys?.has(String(path.at(-1)))) yield new Fault(message, path);
  }
}

/** Checks `value`, and throws its first fault. */
export function check<Schema extends z.ZodMiniType>(schema: Schema, value: unknown, at: Path = []) {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { message, path } = faultsOf(schema, value).next().value as Fault;
  throw new Fault(message, [...at, ...path]);
}

export function text(most: number, least = 1): Kind<string, string | number> {
  return {
    what: 'text',
    long: true,
    json: { type: ['string', 'number'], minLength: least, maxLength: most },
    read(value) {
      if (value.length > most) return new Refusal(`text here may have at most ${grouped(most)} characters`);
      if (value.includes('\ufffd'))
        return new Refusal(`${quoted(value)} is not UTF-8; save the file as UTF-8`);
      return value.length < least ? undefined : value;
    },
  };
}

export const ID = text(LIMITS.idLength);

export function oneOf<const Word extends string>(words: readonly Word[]): Kind<Word, Word> {
  const byLowerCase = new Map(words.map((word) => [word.toLowerCase(), word]));
  const short = words.length <= 13;
  const what = short ? `one of ${words.join(', ')}` : 'a known value';
  const advise = (word: string): Refusal =>
    new Refusal(`unknown value ${quoted(word)}${hint(word, words, 'value')}`);
  return {
    what,
    json: { enum: [...words] },
    read: (word) => byLowerCase.get(word.trim().toLowerCase()) ?? (short ? undefined : advise(word)),
  };
}

export const FLAG: Kind<boolean, boolean> = {
  what: 'true or false',
  json: { type: 'boolean' },
  read: (word) => (/^(true|yes)$/i.test(word) ? true : /^(false|no)$/i.test(word) ? false : undefined),
};

export function whole(least: number, most = Number.MAX_SAFE_INTEGER): Kind<number, number> {
  const bounded = most < Number.MAX_SAFE_INTEGER;
  return {
    what: `a whole number from ${least}${bounded ? ` to ${grouped(most)}` : ' up'}`,
    json: { type: 'integer', minimum: least, ...(bounded && { maximum: most }) },
    read(written) {
      // `100.0` is how some languages write a hundred, but `1.000` may be a thousand.
      const digits = /^\d+$/.test(written) ? written : bareNumber(written);
      const value = /^\+?\d+(\.0{1,2})?(e\+?\d\d?)?$/i.test(digits) ? Number(digits) : NaN;
      return value >= least && value <= most ? value : undefined;
    },
  };
}

// A large scenario repeats a few prices, and decimal.js would take a third of the time to read it.
const knownPrices = new Map<string, Price | null>();

function readPrice(written: string): Price | null {
  let price = knownPrices.get(written);
  if (price === undefined) {
    price = parsePrice(bareNumber(written));
    if (knownPrices.size === 10_000) knownPrices.clear();
    // A longer string could be a view into the file's text, and would keep all of that in memory.
    if (written.length <= 12) knownPrices.set(written, price);
  }
  return price;
}

function dollars(what: string, least: Price, most: Price): Kind<Price, number | string> {
  return {
    what,
    json: { type: ['number', 'string'], pattern: '^[+-]?\\$?[0-9.,]+$', ...(least >= 0 && { minimum: 0 }) },
    read(written) {
      const price = readPrice(written);
      if (price === null && /^[+-]?\d*\.\d{5,}$/.test(written))
        return new Refusal(`${quoted(written)} is finer than $0.0001, the smallest unit of price`);
      return price !== null && price >= least && price <= most ? price : undefined;
    },
  };
}

/** The rules, not the reader, refuse an order's price of zero or above the highest. */
export const PRICE = dollars('a price such as 10.05', 0, Infinity);
export const MARKET_PRICE = dollars(`a price from 0.0001 to ${formatPrice(MAX_PRICE)}`, 1, MAX_PRICE);
export const SIGNED_PRICE = dollars('an amount such as 0.05 or -0.05', -MAX_PRICE, MAX_PRICE);

export const CLOCK_PATTERN = '[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\\.[0-9]{1,9})?)?( ?[AaPp][Mm])?';

export const TIME: Kind<number, string> = {
  what: 'a time of day such as "10:00:00"',
  json: { type: 'string', pattern: `^${CLOCK_PATTERN}$` },
  read: (written) => parseClock(written) ?? undefined,
};

export const DATE: Kind<string, string | Date> = {
  what: 'a date written year first, such as 2017-11-20',
  json: { type: 'string', pattern: '^[0-9]{4}-[0-9]{2}-[0-9]{2}$' },
  read: (written) => parseDate(written) ?? undefined,
};

function dateUnless(problemWith: (date: string) => string | null): typeof DATE {
  return {
    ...DATE,
    read(written) {
      const date = parseDate(written);
      const problem = date && problemWith(date);
      return problem ? new Refusal(problem) : (date ?? undefined);
    },
  };
}

export const TRADING_DATE = dateUnless(whyNotTrading);
/** A rulebook is in force on weekends and holidays too. */
export const CALENDAR_DATE = dateUnless(whyNotInCalendar);

/** With the suffixes of Nasdaq's, the CQS and the ACT symbologies. */
const SYMBOL_PATTERN = '^[A-Za-z0-9][A-Za-z0-9.$+=^#*~!@%/_-]{0,13}$';
const SYMBOL_SHAPE = new RegExp(SYMBOL_PATTERN);

export const SYMBOL: Kind<string, string> = {
  what: 'a symbol of up to 14 characters, such as ZVZZT or BRK.A',
  json: { type: 'string', pattern: SYMBOL_PATTERN },
  read: (written) => (SYMBOL_SHAPE.test(written.trim()) ? written.trim().toUpperCase() : undefined),
};
