import type { MarketTime } from '../../market/time.ts';
import { Fault } from '../../scenario/fault.ts';
import { parseDuration } from '../../scenario/spellings.ts';
import { withSource } from '../../scenario/syntax/source.ts';
import { check, mapping, optional, TIME, type Kind } from '../../scenario/values.ts';
import type { Limits } from '../limits.ts';
import type { Speed } from '../timeline.ts';
import { holdTo, Refusal } from './problem.ts';

const SLOWEST = 0.001;
const LONGEST_BODY = 1_000;

export const SPEED: Kind<Speed> = {
  what: `0, a number from ${SLOWEST} up, or max`,
  json: {},
  read(written) {
    if (written.toLowerCase() === 'max') return 'max';
    const speed = written.trim() === '' ? NaN : Number(written);
    return speed === 0 || (speed >= SLOWEST && speed < Infinity) ? Math.abs(speed) : undefined;
  },
};

const TARGET: Kind<MarketTime | 'next'> = {
  what: `${TIME.what}, or next`,
  json: {},
  read: (written) => (written.toLowerCase() === 'next' ? 'next' : TIME.read(written)),
};

const DURATION: Kind<MarketTime> = {
  what: 'a length of time such as "5m"',
  json: {},
  read: (written) => parseDuration(written) ?? undefined,
};

const moveSchema = mapping({ to: optional(TARGET), by: optional(DURATION), speed: optional(SPEED) });

export interface WantedMove {
  to?: MarketTime | 'next';
  by?: MarketTime;
  speed?: Speed;
}

export function holdSpeed(limits: Limits, speed: Speed | undefined): void {
  if (typeof speed === 'number') holdTo(limits, 'speed', speed);
}

/** Reads the body of a request to move the clock. */
export function readMove(body: Uint8Array, limits: Limits): WantedMove {
  if (body.length > LONGEST_BODY) throw new Refusal(413, 'A move of the clock may be at most 1,000 bytes.');
  const move = withSource(body, undefined, ({ head }) => {
    const { to, by, speed } = check(moveSchema, head ?? {});
    if (to !== undefined && by !== undefined) throw new Fault('give "to" or "by", not both', ['by']);
    if ((to ?? by ?? speed) === undefined) throw new Fault('give "to", "by" or "speed"');
    return { to, by, speed };
  });
  holdSpeed(limits, move.speed);
  return move;
}
