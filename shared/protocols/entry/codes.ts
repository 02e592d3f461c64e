import type { Refusal } from './refusal.ts';
import type { News } from './types.ts';

type Row = readonly [ouch42: string, ouch50: number, fix: string];

const OTHER: Row = ['O', 0x0f, 'A'];
const PRICE: Row = ['X', 0x1d, 'X'];
const SIDE: Row = ['O', 0x09, 'I'];
const DISPLAY: Row = ['D', 0x03, 'V'];
const MAX_FLOOR: Row = ['D', 0x04, 'D'];
const CLOSED: Row = ['C', 0x02, 'C'];
const HALTED: Row = ['H', 0x07, 'H'];
const LATE_AND_AGGRESSIVE: Row = ['u', 0x19, 'X'];
const CROSS: Row = ['R', 0x14, 'V'];
const PEGGING: Row = ['D', 0x11, 'P'];

const REJECTS: Partial<Record<Refusal['reason'], Row>> = {
  closed: CLOSED,
  'already-expired': CLOSED,
  halted: HALTED,
  'circuit-breaker-in-force': HALTED,
  'bad-symbol': ['S', 0x17, 'S'],
  'bad-firm': ['L', 0x0c, 'L'],
  'bad-side': SIDE,
  'side-change': SIDE,
  'bad-size': ['Z', 0x13, 'Q'],
  'supplemental-odd-lot': ['O', 0x13, 'Q'],
  'bad-minimum': ['N', 0x0d, 'K'],
  'bad-price': PRICE,
  'off-increment': PRICE,
  'off-pilot-increment': PRICE,
  'limit-required': PRICE,
  'bad-discretion': PRICE,
  'limit-outside-percentage': PRICE,
  'limit-excludes-close': PRICE,
  'midpoint-too-low': ['W', 0x1b, 'X'],
  'bad-display': DISPLAY,
  'bad-order-type': DISPLAY,
  'type-not-offered': DISPLAY,
  'reserve-not-displayed': MAX_FLOOR,
  'bad-display-range': MAX_FLOOR,
  'conflicting-attributes': ['D', 0x0f, 'V'],
  'bad-peg': ['D', 0x05, 'E'],
  'bad-offset': ['D', 0x05, 'E'],
  'not-market-maker': PEGGING,
  'market-hours-only': PEGGING,
  'no-reference-price': ['D', 0x01, 'B'],
  'crossed-market': ['q', 0x12, 'q'],
  'bad-cross': CROSS,
  'no-halt-cross': CROSS,
  'past-opening-cutoff': CROSS,
  'past-closing-cutoff': CROSS,
  'no-extended-close': CROSS,
  'supplemental-in-group-three': CROSS,
  'no-closing-reference': ['o', 0x0e, 'V'],
  'late-on-open-beyond-cap': LATE_AND_AGGRESSIVE,
  'late-on-close-beyond-cap': LATE_AND_AGGRESSIVE,
  'locked-in': ['R', 0x15, 'V'],
  'bad-iso': ['O', 0x08, 'A'],
  'bad-route': ['O', 0x1c, 'W'],
  'bad-locate': ['O', 0x27, 'Y'],
  'duplicate-id': ['O', 0x0f, 'U'],
  'unknown-order': ['O', 0x0f, 'O'],
  'too-late': ['O', 0x10, 'O'],
  'api-refused': ['O', 0x0a, 'J'],
};

/** Nasdaq's codes for a refusal. A reason with none of its own is "other". */
export function rejectCodes(reason: Refusal['reason']): { ouch42: string; ouch50: number; fix: string } {
  const [ouch42, ouch50, fix] = REJECTS[reason] ?? OTHER;
  return { ouch42, ouch50, fix };
}

type CancelCause = Extract<News, { type: 'cancelled' }>['reason'];

const CANCELS: Record<string, string[]> = {
  U: ['user', 'bad-replace'],
  I: ['ioc', 'minimum-not-met'],
  T: ['expired', 'extended-close-ended'],
  E: ['after-close'],
  S: ['supervisor', 'corporate-action'],
  Q: ['self-match'],
  K: ['market-collar'],
  C: ['cross-remainder', 'no-closing-cross'],
  X: ['opening-check-failed'],
  H: ['halt', 'halted-at-close'],
  D: [
    'no-permissible-price',
    'through-band',
    'band-moved-away',
    'lock-cleared',
    'cross-cleared',
    'crossed-by-quote',
    'remainder-would-lock',
    'reserve-would-lock',
    'comply-cross-cleared',
    'hidden-cross-cleared',
    'post-only-cross-cleared',
    'comply-impermissible',
    'hidden-impermissible',
    'post-only-impermissible',
    'short-sale-test',
  ],
};
const CANCEL_LETTERS = new Map(
  Object.entries(CANCELS).flatMap(([letter, reasons]) => reasons.map((reason) => [reason, letter])),
);

/** Nasdaq's letter for a cancel. A reason with none of its own is Z, "system". */
export function cancelLetter(reason: CancelCause, protocol: 'ouch42' | 'ouch50' | 'fix'): string {
  if (reason === 'disconnect' && protocol === 'fix') return 'L';
  if (reason === 'minimum-not-met' && protocol === 'fix') return 'q';
  const letter = CANCEL_LETTERS.get(reason) ?? 'Z';
  // OUCH 5.0 has no letter for what a cross leaves.
  return letter === 'C' && protocol === 'ouch50' ? 'I' : letter;
}
