// Audits many seeds of random flow: npx tsx test/auditor/main.ts [FIRST_SEED] [SEEDS] [COMMANDS]
import { randomFlow } from './flow/index.ts';
import { firstFault, shrunkFault } from './play.ts';

const [first = 1, seeds = 2000, commands = 300] = process.argv.slice(2).map(Number);
const failed = new Map<string, number[]>();
for (let seed = first; seed < first + seeds; seed++) {
  const flow = randomFlow(seed, { commands });
  const fault = firstFault(flow);
  if (!fault) continue;
  if (!failed.has(fault.kind)) console.log(`Seed ${seed}, ${shrunkFault(flow)}\n`);
  failed.set(fault.kind, [...(failed.get(fault.kind) ?? []), seed]);
}
for (const [kind, list] of failed)
  console.log(`${kind}: ${list.length} seeds, such as ${list.slice(0, 8).join(' ')}`);
console.log(`${seeds} seeds of ${commands} commands: ${[...failed.values()].flat().length} with a fault`);
process.exitCode = failed.size > 0 ? 1 : 0;
