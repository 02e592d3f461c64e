import { z } from 'zod';
import { WIRE_PROTOCOLS, type WireMessage } from '../../protocols/wire/message.ts';

/** Twice a gateway's longest message, which hexadecimal doubles. */
const LONGEST_RAW = 8192;
const MOST_FIELDS = 2048;
const MOST_LOGINS = 1005;

const name = z.string().max(256);
const protocol = z.enum(WIRE_PROTOCOLS);

const wireMessageSchema = z.object({
  number: z.int().min(1).describe("Its place among its gateway's messages."),
  direction: z.enum(['in', 'out']).describe('`in` is from the client.'),
  at: z.iso.datetime().max(30).describe('The real time.'),
  date: z.iso.date(),
  time: z
    .string()
    .regex(/^\d\d:\d\d:\d\d\.\d{9}$/)
    .describe('The market time.'),
  protocol,
  login: name.nullable(),
  name,
  order: z.object({ firm: name, id: name }).optional(),
  raw: z.string().max(LONGEST_RAW).describe('FIX as text, and the other protocols in hexadecimal.'),
  fields: z
    .record(name, z.union([z.string().max(LONGEST_RAW), z.number()]))
    .refine((fields) => Object.keys(fields).length <= MOST_FIELDS, `at most ${MOST_FIELDS} fields`),
}) satisfies z.ZodType<WireMessage>;

const listeningSchema = z.object({
  host: name,
  ports: z.partialRecord(protocol, z.int().min(1).max(65_535)),
  logins: z
    .partialRecord(protocol, z.union([z.array(name).max(MOST_LOGINS), z.literal('any')]))
    .describe('The SenderCompIDs or usernames that it takes.'),
});
/** Where a gateway listens. */
export type Listening = z.infer<typeof listeningSchema>;

export const messageBatchSchema = z.strictObject({
  messages: z.array(wireMessageSchema),
  dropped: z
    .int()
    .min(0)
    .max(1e12)
    .optional()
    .describe('How many the gateway has left out since its last batch.'),
  gateway: z
    .strictObject({
      name: name.min(1).describe('Tells it from the other gateways of its firm.'),
      listening: listeningSchema.nullable().describe('Null as it stops.'),
    })
    .optional(),
});
export type MessageBatch = z.infer<typeof messageBatchSchema>;

export const messagesTakenSchema = z.object({
  full: z.boolean().describe("The firm's messages have reached a limit. Later ones are only counted."),
});

export const messagePageSchema = z.object({
  messages: z.array(wireMessageSchema),
  cursor: z.string().describe('Gives the messages after these.'),
  more: z.boolean().describe('Further messages already exist.'),
  dropped: z.int().describe('How many have not been kept, in the whole run.'),
  gateways: z.array(listeningSchema),
});
export type MessagePage = z.infer<typeof messagePageSchema>;

export const gatewayNumberSchema = z.object({
  number: z.int().describe("Its place among its firm's gateways in this run, from 1."),
});
