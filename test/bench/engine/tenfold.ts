import { figure } from '../figure.ts';
import { grouped, medians } from './harness.ts';

/** Times a trial at `size` and at ten times that. `prepare` does its untimed work once, and returns the trial. */
export function tenfold(name, size, prepare) {
  const [small, large] = medians([prepare(size), prepare(10 * size)]);
  const detail = `${grouped(10 * size)} in ${grouped(large)} ms, ${grouped(size)} in ${small.toFixed(1)} ms`;
  figure(`Ten times ${name}`, large / small, { atMost: 35, detail });
}
