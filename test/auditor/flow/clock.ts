import type { TradingHours } from '../../../shared/market/calendar.ts';
import { HOUR, MINUTE, SECOND } from '../../../shared/market/time.ts';
import type { Random } from './style.ts';

const PACES = [
  [0, 0, 1000, SECOND / 4, SECOND],
  [0, 0, SECOND / 2, SECOND, SECOND, 5 * SECOND],
  [0, SECOND, 5 * SECOND, 5 * SECOND, 15 * SECOND, 30 * SECOND],
  [0, 0, 0, 5 * SECOND, 15 * SECOND, 30 * SECOND, MINUTE],
];

/** The moments at which a rule changes, and some quiet ones. */
function landmarks({ start, open, close, end }: TradingHours): number[] {
  const afterOpen = [0, 0, 15, 45, 90, 120].map((minutes) => open + minutes * MINUTE);
  const beforeClose = [35, 25, 15, 10, 10, 5, 5, 2, 0, 0, -5].map((minutes) => close - minutes * MINUTE);
  const beforeOpen = [30, 5, 2, 0.5].map((minutes) => open - minutes * MINUTE);
  return [start + HOUR, ...beforeOpen, ...afterOpen, ...beforeClose, end - 10 * MINUTE, end];
}

/** `count` times of one day, in order: bursts that run across its landmarks, often on the very second of a deadline. */
export function randomTimes(random: Random, hours: TradingHours, count: number): number[] {
  const bursts = Math.min(count, Math.max(random.between(1, 4), Math.round(count / 150)));
  const centres = Array.from({ length: bursts }, () => random.pick(landmarks(hours))).sort((a, b) => a - b);
  const times: number[] = [];
  let time = hours.start;
  centres.forEach((centre, index) => {
    const pace = random.pick(PACES.slice(0, count > 3000 ? 2 : PACES.length));
    const length = Math.round((count * (index + 1)) / bursts) - times.length;
    const gaps = Array.from({ length }, () => random.pick(pace));
    const before = centre === hours.end ? 0.97 : random.next();
    const lead = gaps.slice(0, Math.floor(length * before)).reduce((sum, gap) => sum + gap, 0);
    time = Math.max(time, centre - lead);
    for (const gap of gaps) {
      time = Math.min(hours.end, time + gap);
      times.push(time);
    }
  });
  return times;
}
