import { fileURLToPath } from 'node:url';
import { readScenarioFile, withFiles } from './files.ts';
import { unzipped } from './gzip.ts';
import { LIMITS } from './limits.ts';
import { playScenario, playToEnd } from './play.ts';
import { readScenario } from './read.ts';
import type { ScenarioDocument } from './schema.ts';
import type { Played, Scenario, ScenarioResult } from './types.ts';

/**
 * A scenario as YAML or JSON text or bytes, as an object, or as a file: a `file:` URL, or a path that ends in
 * `.yaml`, `.yml` or `.json`, perhaps with `.gz` after it. What `loadScenario` gave will do too.
 */
export type ScenarioSource = string | Uint8Array | URL | ScenarioDocument | Scenario;

export interface RunOptions {
  /** Takes the place of the scenario's date. */
  date?: string;
  /** Plays this day's rulebook, in place of the scenario's `rules` or its own days'. */
  rules?: string;
  /** For text or an object: the name that messages give it, and where `symbolsFrom` starts from. */
  file?: string;
}

const PATH = /^[^\n{]*\.(ya?ml|json)(\.gz)?$/i;
const loaded = new WeakSet<object>();

/** Reads and checks a scenario without playing it. A fault throws an `InputError` with its file and line. */
export function loadScenario(source: ScenarioSource, options: RunOptions = {}): Scenario {
  if (typeof source === 'object' && loaded.has(source)) {
    for (const name of ['date', 'rules'] as const)
      if (options[name] !== undefined) throw new TypeError(`Give \`${name}\` when the scenario is loaded.`);
    return source as Scenario;
  }
  const path =
    source instanceof URL ? fileURLToPath(source) : typeof source === 'string' && PATH.test(source) && source;
  const content = ArrayBuffer.isView(source) ? unzipped(source, LIMITS.bytes, options.file) : source;
  const scenario = path ? readScenarioFile(path, options) : readScenario(content, withFiles(options));
  loaded.add(scenario);
  return scenario;
}

/** Plays a scenario and checks its expectations. One that fails is in the result; it does not throw. */
export function runScenario(source: ScenarioSource, options?: RunOptions): ScenarioResult {
  return playToEnd(loadScenario(source, options));
}

/** As `runScenario`, but gives events and results one by one, and keeps none. `isEvent` tells them apart. */
export function streamScenario(source: ScenarioSource, options?: RunOptions): Generator<Played, void> {
  return playScenario(loadScenario(source, options));
}
