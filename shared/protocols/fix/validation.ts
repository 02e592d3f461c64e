import { WireError } from '../layout.ts';
import { isPrintable } from '../session/text.ts';
import type { FixMessage } from './message.ts';
import { TAG, TYPE, type FieldName } from './tags.ts';
import { parseTimestamp } from './timestamp.ts';

export const SESSION_REJECT = {
  missing: 1,
  empty: 4,
  outOfRange: 5,
  badFormat: 6,
  compId: 9,
  sendingTime: 10,
} as const;

/** What a session-level Reject says. */
export interface Fault {
  code?: number;
  tag: number;
  text: string;
}

export function fault(code: keyof typeof SESSION_REJECT, name: FieldName, text: string): Fault {
  return { code: SESSION_REJECT[code], tag: TAG[name], text: `${name} (${TAG[name]}) ${text}` };
}

const MAX_TEXT_BYTES = 128;

/** Nasdaq does not ask for TransactTime, though the standard does. */
const REQUIRED = new Map<string, FieldName[]>([
  [TYPE.TestRequest, ['TestReqID']],
  [TYPE.ResendRequest, ['BeginSeqNo', 'EndSeqNo']],
  [TYPE.SequenceReset, ['NewSeqNo']],
  [TYPE.Logon, ['EncryptMethod', 'HeartBtInt']],
  [TYPE.NewOrderSingle, ['ClOrdID', 'HandlInst', 'Symbol', 'Side', 'OrderQty', 'OrdType']],
  [TYPE.OrderCancelRequest, ['OrigClOrdID', 'ClOrdID', 'Symbol', 'Side', 'OrderQty']],
  [
    TYPE.OrderCancelReplaceRequest,
    ['OrigClOrdID', 'ClOrdID', 'HandlInst', 'Symbol', 'Side', 'OrderQty', 'OrdType'],
  ],
]);

type Format = [what: string, test: (value: string) => boolean, code?: keyof typeof SESSION_REJECT];
const WHOLE: Format = ['a whole number', (value) => /^\d{1,15}$/.test(value)];
const DECIMAL: Format = ['a number', (value) => /^-?(\d{1,20}\.?\d{0,20}|\.\d{1,20})$/.test(value)];
const TIME: Format = ['a UTC timestamp', (value) => !Number.isNaN(parseTimestamp(value))];
const text = (most: number): Format => [
  `at most ${most} printable characters`,
  (value) => value.length <= most && isPrintable(value),
  'outOfRange',
];

const ORDER_NAME = text(64);
export const isOrderName = ORDER_NAME[1];

const FORMATS: Partial<Record<FieldName, Format>> = {
  SendingTime: TIME,
  OrigSendingTime: TIME,
  ExpireTime: TIME,
  BeginSeqNo: WHOLE,
  EndSeqNo: WHOLE,
  NewSeqNo: WHOLE,
  HeartBtInt: WHOLE,
  OrderQty: DECIMAL,
  Price: DECIMAL,
  MinQty: DECIMAL,
  MaxFloor: DECIMAL,
  DisplayRange: DECIMAL,
  DisplayPrice: DECIMAL,
  PegDifference: DECIMAL,
  DiscretionOffset: DECIMAL,
  ClOrdID: ORDER_NAME,
  OrigClOrdID: ORDER_NAME,
  Account: text(32),
  Symbol: text(32),
  ClientID: text(32),
  // A report must echo the side, and a client would refuse one that FIX does not define.
  Side: ['1 to 9', (value) => /^[1-9]$/.test(value), 'outOfRange'],
};

const KNOWN = new Set<number>(Object.values(TAG));

const FORMAT_LIST = Object.entries(FORMATS) as [FieldName, Format][];

/** The first thing wrong with a message's fields. Tags that Nasdaq does not use are ignored. */
export function faultIn(message: FixMessage): Fault | undefined {
  if ((message.get('Text')?.length ?? 0) > MAX_TEXT_BYTES && /^[DFG]$/.test(message.type))
    throw new WireError(`Text (58) is longer than ${MAX_TEXT_BYTES} bytes`);
  const seen = new Set<number>();
  for (const [tag, value] of message.pairs) {
    if (!KNOWN.has(tag)) continue;
    if (value === '') return { code: SESSION_REJECT.empty, tag, text: `tag ${tag} has no value` };
    if (seen.has(tag) && REQUIRED.has(message.type))
      return { tag, text: `tag ${tag} appears more than once` };
    seen.add(tag);
  }
  const resent = message.get('PossDupFlag') === 'Y' && message.type !== TYPE.SequenceReset;
  const required: FieldName[] = ['SendingTime', ...(REQUIRED.get(message.type) ?? [])];
  if (resent) required.push('OrigSendingTime');
  for (const name of required) if (!seen.has(TAG[name])) return fault('missing', name, 'is missing');
  for (const [name, [what, test, code]] of FORMAT_LIST)
    if (seen.has(TAG[name]) && !test(message.get(name) as string))
      return fault(code ?? 'badFormat', name, `must be ${what}`);
  const sent = (name: FieldName) => parseTimestamp(message.get(name) ?? '');
  if (resent && sent('OrigSendingTime') > sent('SendingTime'))
    return fault('sendingTime', 'OrigSendingTime', 'is later than SendingTime');
  return undefined;
}
