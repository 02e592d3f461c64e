import { itchFile, RecordReader } from '../../../shared/protocols/itch/file.ts';
import { itch } from '../../../shared/protocols/itch/messages.ts';
import { playToEnd } from '../../../shared/scenario/play.ts';
import { readScenario } from '../../../shared/scenario/read.ts';

/** The messages of the file that these events of a scenario make. */
export function fileOf({ securities, rules, steps }, events) {
  const reader = new RecordReader();
  const chunks = [...itchFile(securities, events, rules, steps.at(-1).command.time)];
  return chunks.flatMap((chunk) => Array.from(reader.read(chunk), itch.decode));
}

export function play(steps, symbols = '{ ZVZZT: { previousClose: 20, tier: 1 } }', date = '2017-11-20') {
  const scenario = readScenario(`date: ${date}\nsymbols: ${symbols}\nsteps:${steps}`);
  const { events } = playToEnd(scenario);
  expect(events.filter((event) => event.type === 'rejected')).toEqual([]);
  return { securities: scenario.securities, events, messages: fileOf(scenario, events) };
}
