import { z } from 'zod';
import type { MarketView, OpenOrderView } from '../../engine/views.ts';
import { ORDER_SIDES } from '../../market/commands.ts';
import {
  AFTER_CROSS,
  AFTER_LOCK,
  CORPORATE_ACTIONS,
  LATE_ORDERS,
  PROTOCOLS,
  SELF_MATCH,
  type Port,
} from '../../market/port.ts';
import { LISTINGS, PILOT_GROUPS } from '../../market/security.ts';
import type { ExpectationResult } from '../../scenario/types.ts';
import { VERDICTS, type Tally } from '../../scenario/verdict.ts';
import type { RunEvent } from '../public-events.ts';

const price = z.string().meta({ description: 'Dollars, with two to four places.', example: '10.05' });
const date = z.string().meta({ format: 'date' });
const time = z.string().meta({ description: 'US Eastern.', example: '10:00:15.000000000' });
const instant = z.string().meta({ format: 'date-time' });

export const RUN_STATUSES = ['running', 'passed', 'failed', 'stopped', 'error'] as const;
export type RunStatus = (typeof RUN_STATUSES)[number];

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    limit: z.string().optional().describe('The name of the limit that was passed.'),
    maximum: z.number().optional().describe("That limit's value."),
    line: z.int().optional().describe('Where in the body the fault is.'),
    column: z.int().optional(),
  })
  .describe('An RFC 9457 problem document.');
export type Problem = z.infer<typeof problemSchema>;

export const createdSchema = z.object({ id: z.string() });
export const stepsTakenSchema = z.object({ steps: z.int().describe('How many steps were stored.') });

const tallySchema = z.object({
  held: z.int(),
  failed: z.int(),
  unreached: z.int().describe('Scripted expectations that the run has not reached.'),
}) satisfies z.ZodType<Tally>;

export const runSummarySchema = z.object({
  id: z.string(),
  name: z.string(),
  date: date.describe('The first trading day.'),
  status: z.enum(RUN_STATUSES),
  verdict: z.enum(VERDICTS).nullable().describe('What its expectations say so far. Null for a guest.'),
  tally: tallySchema.nullable(),
  role: z.enum(['owner', 'guest']),
  speed: z
    .union([z.number(), z.literal('max')])
    .nullable()
    .describe("The clock's speed now. Null for a run played at once."),
  symbols: z.array(z.string()),
  createdAt: instant,
  endedAt: instant.nullable(),
});
export type RunSummary = z.infer<typeof runSummarySchema>;

export const runListSchema = z.object({
  firm: z.string().describe("The caller's firm."),
  runs: z.array(runSummarySchema).describe('Newest first.'),
  cursor: z.string().nullable().describe('Gives older runs. Null if there are none.'),
});
export type RunList = z.infer<typeof runListSchema>;

const portSchema = z.object({
  name: z.string(),
  firm: z.string(),
  protocol: z.enum(PROTOCOLS),
  marketMaker: z.boolean(),
  afterLock: z.enum(AFTER_LOCK),
  afterCross: z.enum(AFTER_CROSS),
  selfMatch: z.enum(SELF_MATCH),
  corporateActions: z.enum(CORPORATE_ACTIONS),
  lateOrders: z.enum(LATE_ORDERS).optional().describe('Without it, `reprice`.'),
  extendedClose: z.boolean().optional().describe('Without it, true.'),
}) satisfies z.ZodType<Port>;

const expectationSchema = z.object({
  step: z.int(),
  line: z.int().nullable(),
  symbol: z.string(),
  date,
  time,
  seq: z.int().describe("The symbol's last event before the check."),
  passed: z.boolean(),
  wanted: z.array(z.string()).describe('Each thing that it checks, in words.'),
  failures: z.array(z.object({ wanted: z.string(), nearest: z.string().nullable() })),
  say: z.string().optional().describe('What an `await` asked the client to do.'),
  sent: z.literal(true).optional().describe('It was sent into a live run, and is not in the scenario.'),
}) satisfies z.ZodType<ExpectationResult>;

const promptSchema = z.object({
  number: z.int().describe("Its place among the scenario's awaits, from 1."),
  symbol: z.string(),
  say: z.string().nullable(),
  wanted: z.array(z.string()).describe('Each thing that it waits for, in words. A guest sees none.'),
  until: instant.describe('When it runs out of time.'),
});
export type Prompt = z.infer<typeof promptSchema>;

export const runSchema = runSummarySchema.extend({
  firm: z.string().describe("The caller's firm."),
  rules: date.optional().describe('The day whose rulebook the run plays, if its scenario names one.'),
  guests: z.array(z.string()).describe('A guest sees only itself.'),
  securities: z.array(
    z.object({
      symbol: z.string(),
      previousClose: price,
      tier: z.literal([1, 2]),
      group: z.enum(PILOT_GROUPS),
      listing: z.enum(LISTINGS),
      ipo: z.literal(true).optional().describe('An IPO. `previousClose` is then its offering price.'),
      leverage: z.number().optional().describe("A leveraged product's ratio."),
    }),
  ),
  ports: z.array(portSchema).describe('The ports that the caller may use.'),
  clock: z.object({ date, time }).nullable().describe("A live run's market time now, or when it ended."),
  prompt: promptSchema.nullable().describe('The `await` that holds the clock, if one does.'),
  settled: z.boolean().describe("Every symbol has followed the clock's last move."),
  progress: z.object({ done: z.int(), total: z.int() }).describe('Scripted steps, counted for each symbol.'),
  expectations: z.array(expectationSchema).describe('Those checked so far. A guest sees none.'),
  error: z.string().nullable().describe('Why the status is `error`.'),
  expiresAt: instant.nullable().describe('When an ended run is forgotten.'),
});
export type Run = z.infer<typeof runSchema>;

export const clockMovedSchema = runSchema.extend({
  arrived: z.boolean().describe('True with a 200: every symbol is there, and its events can be read.'),
});

export const eventPageSchema = z.object({
  events: z.array(z.looseObject({ seq: z.int(), date, time, symbol: z.string(), type: z.string() })),
  cursor: z.string().describe('Gives the events after these. It stays good for as long as the run is kept.'),
  more: z.boolean().describe('Further events already exist.'),
  ended: z.boolean().describe('The run has ended, and these are its last events.'),
  clock: z
    .object({
      date,
      time,
      rate: z.number().describe('Market seconds to each real one: 0 while it stands.'),
      awaits: z.int().describe('How many awaits have yet to end.'),
    })
    .optional()
    .describe("A live run's clock."),
});
export type EventPage = Omit<z.infer<typeof eventPageSchema>, 'events'> & { events: RunEvent[] };

export const clockMoveSchema = z.strictObject({
  to: z
    .string()
    .optional()
    .describe('A later time of day, or `next` for the next deadline or scripted step.'),
  by: z.string().optional().describe('A length of time, such as `5m`.'),
  speed: z
    .union([z.number(), z.literal('max')])
    .optional()
    .describe('The speed from then on.'),
});
export type ClockMove = z.infer<typeof clockMoveSchema>;

const depth = z.array(z.object({ price, qty: z.int() })).describe('Displayed size, best price first.');

export const bookSchema = z.object({
  symbol: z.string(),
  date,
  time,
  seq: z.int().describe('The last event that this book reflects.'),
  session: z.enum(['pre-market', 'market', 'post-market', 'closed']),
  state: z.enum(['trading', 'limit', 'straddle', 'paused', 'halted', 'quoting']),
  nbbo: z.object({ bid: price.nullable(), ask: price.nullable() }),
  bands: z.object({ reference: price, lower: price, upper: price }).nullable(),
  auction: z
    .object({
      number: z.int(),
      cause: z.enum(['pause', 'halt', 'circuit-breaker', 'ipo']),
      period: z.enum(['initial', 'extended', 'further', 'pre-launch', 'luld-close', 'hybrid-close']),
      extension: z.int(),
      ends: time.describe("US Eastern. For a Pre-Launch Period, the day's end."),
      collars: z.object({ reference: price, lower: price, upper: price }).nullable(),
    })
    .nullable(),
  bids: depth,
  asks: depth,
  orders: z
    .array(
      z.object({
        id: z.string(),
        firm: z.string(),
        port: z.string(),
        side: z.enum(ORDER_SIDES),
        open: z.int(),
        price: price.nullable(),
        held: z.string().nullable(),
        pieces: z.array(z.object({ ref: z.int(), qty: z.int(), ranked: price, displayed: price.nullable() })),
      }),
    )
    .optional()
    .describe('With `?orders=true`: the open orders. A guest gets only its own.'),
});
export type Book = MarketView & { seq: number; orders?: OpenOrderView[] };
