import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadScenario } from '../../shared/scenario/library.ts';
import { writeScenario } from '../../shared/scenario/write.ts';
import { ROOT } from '../support/cli.ts';
import { eventsToEnd, firstDifference, inWorld, local } from './support.ts';

const LIBRARY = readdirSync(join(ROOT, 'scenarios'), { recursive: true }).filter((file) =>
  /\.ya?ml$/.test(file),
);

it.each(LIBRARY)('%s gives the same bytes and results through the sandbox', (file) =>
  inWorld(async (world, client) => {
    const text = writeScenario(await loadScenario(join(ROOT, 'scenarios', file)), 'json');
    const { events, expectations, passed } = local(text);
    const { id } = await client.createRun(world.zipped(text));
    expect(firstDifference(await eventsToEnd(client, id), events)).toBe(-1);
    expect(await client.getRun(id)).toMatchObject({ status: passed ? 'passed' : 'failed', expectations });
  })(),
);
