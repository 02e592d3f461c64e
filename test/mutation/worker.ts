// Runs the tests once to learn what each reaches, and then tries each mutant that it is sent.
import { readFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { collect, type Test } from './collect.ts';
import { ENGINE_BUNDLE, TEST_BUNDLE } from './prepare.ts';

export type Verdict = 'killed' | 'timed out' | 'survived' | 'not reached';

/**
 * Work is counted in steps, the switches that the engine passes, so that a busy machine gives the same score. A test
 * also costs some steps that the engine does not see. A mutant that outlives its budget has survived.
 */
const STEPS = { budget: Number(process.env.TICKYARD_EFFORT ?? 1) * 25e6, perTest: 50_000 };
delete process.env.TICKYARD_EFFORT;
process.env.TICKYARD_SHRINK = 'no';

const count = Number(process.argv[2]);
const require = createRequire(ENGINE_BUNDLE);
const evaluate = new Function(
  'module',
  'require',
  '$isActive',
  '$reach',
  readFileSync(ENGINE_BUNDLE, 'utf8'),
);
let [active, fuel] = [-1, Infinity];
let hits: Uint32Array | null = null;

function burn(): true {
  if (--fuel < 0) throw new Error('The mutant does not stop.');
  return true;
}
const isActive = (id: number) => id === active && burn();
const reach = (id: number) => (hits ? hits[id]!++ : burn());

function loadEngine() {
  const module = { exports: {} as { Engine: unknown } };
  evaluate(module, require, isActive, reach);
  return module.exports.Engine;
}

const atLoad = (hits = new Uint32Array(count));
const warm = loadEngine();
hits = null;
const engine = { Engine: warm };
require.cache[ENGINE_BUNDLE] = Object.assign(new Module(ENGINE_BUNDLE), { exports: engine, loaded: true });

interface Measured extends Test {
  hits: Uint32Array;
  steps: number;
  /** The mutants that it has killed. */
  kills: number[];
}

const tests: Measured[] = [];
for (const test of collect(() => require(TEST_BUNDLE))) {
  hits = new Uint32Array(count);
  try {
    await test.run();
  } catch (cause) {
    throw new Error(`"${test.name}" fails with no mutant.`, { cause });
  }
  tests.push({ ...test, hits, steps: hits.reduce((sum, times) => sum + times, STEPS.perTest), kills: [] });
}
hits = null;

/** First the tests that killed a neighbour, then those that reach the mutant most often for their cost. */
function testsFor(id: number): Measured[] {
  const promise = (test: Measured) =>
    ((test.kills.some((other) => Math.abs(other - id) < 15) ? 20 : 1) * Math.sqrt(test.hits[id]! + 1)) /
    test.steps;
  const ranked = tests.flatMap((test) =>
    test.hits[id]! + atLoad[id]! > 0 ? [{ test, rank: promise(test) }] : [],
  );
  return ranked.sort((a, b) => b.rank - a.rank).map(({ test }) => test);
}

async function judge(id: number): Promise<Verdict> {
  const candidates = testsFor(id);
  let [spent, current] = [0, candidates[0]];
  [active, fuel] = [id, STEPS.budget];
  try {
    // A mutant in a constant needs the engine to be loaded again.
    engine.Engine = atLoad[id]! > 0 ? loadEngine() : warm;
    for (current of candidates) {
      if (spent > STEPS.budget) break;
      spent += current.steps;
      fuel = 10 * current.steps;
      await current.run();
    }
    return candidates.length > 0 ? 'survived' : 'not reached';
  } catch {
    current?.kills.push(id);
    return fuel < 0 ? 'timed out' : 'killed';
  }
}

process.on('message', async (id: number) => process.send!([id, await judge(id)]));
process.send!([]);
