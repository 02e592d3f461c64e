import { START_OF_DAY } from '../../shared/market/calendar.ts';
import { formatTime, timeOf } from '../../shared/market/time.ts';
import { seeded } from './random.ts';

/** The times of each scripted day's steps. */
function daysOf({ date, steps }) {
  const days = new Map([[date, []]]);
  for (const { command } of steps) {
    if (command.action === 'nextDay') days.set((date = command.date), []);
    else days.get(date).push(command.time);
  }
  return days;
}

/**
 * Moves a standing clock to its scenario's last step in seeded random jumps: by and to any nanosecond, onto steps, and
 * to the next deadline. Each move must arrive where arithmetic says. `surely` repeats a call that a fault cut short.
 */
export async function stepToEnd(client, id, scenario, seed, surely = (call) => call()) {
  const random = seeded(seed);
  const days = daysOf(scenario);
  let { clock } = await surely(() => client.getRun(id));
  for (let count = 0; ; count++) {
    const [now, times] = [timeOf(clock.time), days.get(clock.date)];
    const last = times.at(-1) ?? START_OF_DAY;
    const ahead = times.filter((time) => time > now);
    const within = now + Math.ceil(random.next() ** 2 * (last - now));
    const to = Math.min(last, random.pick([within, within, random.pick(ahead) ?? last, now + 1]));
    const kinds = [{ to: formatTime(to) }, { by: `${to - now}ns` }, ...(now < last ? [{ to: 'next' }] : [])];
    const move = random.pick(kinds);
    let run;
    while (!run?.arrived)
      run = await surely(() => client.moveClock(id, move, { idempotencyKey: `move ${count}` }));
    if (move.to !== 'next' && to < last && timeOf(run.clock.time) !== to)
      throw new Error(`${JSON.stringify(move)} from ${clock.time} left the clock at ${run.clock.time}.`);
    if (run.progress.done === run.progress.total) return count + 1;
    ({ clock } = run);
  }
}
