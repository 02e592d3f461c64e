import type { Node } from 'constructs';
import { createHash } from 'node:crypto';
import { z } from 'zod';
import { InputError } from '../shared/market/input.ts';
import { SYMBOL } from '../shared/scenario/values.ts';

/** Never change this, or `shardOf`: a symbol that moved to another nested stack would lose its queue. */
const SHARDS = 8;
/** Two resources a symbol keeps a shard far below CloudFormation's 500, and a deployment below its 2,500. */
export const MAX_SYMBOLS = 1_000;

const symbol = z.string().transform((written, { issues }) => {
  const read = SYMBOL.read(written);
  if (typeof read === 'string') return read;
  issues.push({
    code: 'custom',
    input: written,
    message: `${JSON.stringify(written)} is not ${SYMBOL.what}`,
  });
  return z.NEVER;
});

/** A list in cdk.json, or `A,B,C` on the command line. */
const symbols = z.preprocess(
  (given) => (typeof given === 'string' ? given.split(/[\s,]+/).filter(Boolean) : given),
  z.array(symbol).transform((list) => [...new Set(list)].sort()),
);

const fields = z.object({
  deployment: z
    .string()
    .regex(/^[A-Za-z][A-Za-z0-9]{2,19}$/, 'it takes 3 to 20 letters and digits, a letter first'),
  /** Each has a queue of its own. */
  symbols,
  /** These keep their queues for the runs under way, but new runs use the spare. */
  retiring: symbols.default([]),
  alarmEmail: z.email().optional(),
  /** API Gateway has one role for logging in each account and region. False leaves the present one alone. */
  setLoggingRole: z.union([z.boolean(), z.stringbool()]).default(true),
  requestsPerSecond: z.coerce.number().int().positive().default(500),
  /** Caps the API's instances, so that waiting readers cannot take the concurrency that the matcher needs. */
  apiConcurrency: z.coerce.number().int().positive().optional(),
});

export type DeploymentSettings = z.infer<typeof fields>;

/** Reads cdk.json's context and each `-c NAME=VALUE`. */
export function readSettings(context: Pick<Node, 'tryGetContext'>): DeploymentSettings {
  const given = Object.keys(fields.shape).map((name): [string, unknown] => [
    name,
    context.tryGetContext(name),
  ]);
  const { data, error } = fields.safeParse(Object.fromEntries(given));
  if (error) {
    const [{ path, message }] = error.issues as [z.core.$ZodIssue];
    throw new InputError(`The setting "${String(path[0])}" (in cdk.json or -c) is wrong: ${message}.`);
  }
  const count = queuedSymbols(data).length;
  if (count > MAX_SYMBOLS)
    throw new InputError(
      `${count} symbols are listed, and the limit is ${MAX_SYMBOLS}. Any others use the spare queue.`,
    );
  return data;
}

function queuedSymbols({ symbols, retiring }: DeploymentSettings): string[] {
  return [...new Set([...symbols, ...retiring])].sort();
}

function shardOf(symbol: string): number {
  return createHash('sha256').update(symbol).digest().readUInt8(0) % SHARDS;
}

/** The symbols of each nested stack. A symbol's place depends on its name alone, so adding one moves no other. */
export function shardsOf(settings: DeploymentSettings): Map<number, string[]> {
  const shards = new Map<number, string[]>();
  for (const symbol of queuedSymbols(settings))
    shards.set(shardOf(symbol), [...(shards.get(shardOf(symbol)) ?? []), symbol]);
  return shards;
}
