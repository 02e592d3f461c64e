// Runs the tests once to learn what each reaches, and then tries each mutant that it is sent.
import { readFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import type { Engine } from '../../shared/engine/engine.ts';
import { collect } from './collect.ts';
import { BATCH, ENGINE_BUNDLE, TEST_BUNDLE } from './prepare.ts';
import { recorder, replaysAlike, type Recording } from './replay.ts';
import { inTurn, trialsOf, type Trial } from './schedule.ts';

export type Verdict = 'killed' | 'timed out' | 'survived' | 'not reached';

/** The steps that one mutant may cost. With a budget in seconds, a busy machine would give another score. */
const BUDGET = Number(process.env.TICKYARD_EFFORT ?? 1) * 70e6;
delete process.env.TICKYARD_EFFORT;
process.env.TICKYARD_SHRINK = 'no';

const require = createRequire(ENGINE_BUNDLE);
// esbuild writes 5000 as 5e3.
const source = readFileSync(ENGINE_BUNDLE, 'utf8').replace(/(?<=\(\d+)e3\)/g, '000)');
const [SWITCH, REACH, BLOCK] = [/\$isActive\((\d+)\)/g, /\$reach\((\d+)\)/g, /^ *\$reach\(\d+\);$/gm];
const LOOP = /^ *(while \(|for \([^;\n]*; (?!;))/gm;
const state = { active: -1, fuel: 0, hits: new Uint32Array(Number(process.argv[2])) };

function burn(): true {
  if (--state.fuel < 0) throw new Error('The mutant does not stop.');
  return true;
}

/** Gives a function that loads the engine. */
function compile(code: string) {
  const evaluate = new Function('module', 'require', '$state', '$burn', code);
  return () => {
    const module = { exports: {} as { Engine: typeof Engine } };
    evaluate(module, require, state, burn);
    return module.exports;
  };
}

/** With only one batch's switches left in, the engine runs at nearly its full speed. */
function compileBatch(batch: number) {
  const toSwitch = (_: string, id: string) =>
    Math.floor(Number(id) / BATCH) === batch ? `($state.active === ${id} && $burn())` : 'false';
  // A loop with no block would otherwise burn no fuel.
  const load = compile(
    source
      .replace(SWITCH, toSwitch)
      .replace(BLOCK, '$$burn();')
      .replace(LOOP, '$&$$burn() && ')
      .replace(REACH, '0'),
  );
  Object.assign(state, { active: -1, fuel: BUDGET });
  return { batch, load, warm: load() };
}

const counting = compile(source.replace(SWITCH, 'false').replace(REACH, '$$state.hits[$1]++'))();
const atLoad = state.hits.slice();
const engine = { ...counting };
require.cache[ENGINE_BUNDLE] = Object.assign(new Module(ENGINE_BUNDLE), { exports: engine, loaded: true });

const trials: Trial[] = [];
for (const test of collect(() => require(TEST_BUNDLE))) {
  const recording: Recording = { sessions: [], partial: false };
  state.hits = new Uint32Array(atLoad.length);
  engine.Engine = recorder(counting.Engine, recording);
  try {
    await test.run();
  } catch (cause) {
    throw new Error(`"${test.name}" fails with no mutant.`, { cause });
  }
  trials.push(...trialsOf(test, state.hits, recording));
}

let compiled = compileBatch(0);

async function judge(id: number): Promise<Verdict> {
  if (compiled.batch !== Math.floor(id / BATCH)) compiled = compileBatch(Math.floor(id / BATCH));
  const candidates = inTurn(
    trials.filter(({ hits }) => hits[id]! + atLoad[id]! > 0),
    id,
  );
  let [spent, current] = [0, candidates[0]];
  Object.assign(state, { active: id, fuel: BUDGET });
  try {
    // A mutant in a constant needs the engine to be loaded again.
    Object.assign(engine, atLoad[id]! > 0 ? compiled.load() : compiled.warm);
    for (current of candidates) {
      if (spent > BUDGET) break;
      const fuel = (state.fuel = current.costToRun);
      spent += current.cost;
      if (current.recording && replaysAlike(engine.Engine, current.recording)) continue;
      if (current.recording) spent += current.costToRun;
      state.fuel = fuel;
      await current.run();
    }
    return candidates.length > 0 ? 'survived' : 'not reached';
  } catch {
    if (current) current.killed = id;
    return state.fuel < 0 ? 'timed out' : 'killed';
  }
}

process.on('message', async (id: number) => process.send!([id, await judge(id)]));
process.send!([]);
