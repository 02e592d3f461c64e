import type { Exchange, ExchangeOptions } from './local/test-exchange-types.ts';

export type { Exchange, ExchangeOptions, ExchangeVerdict } from './local/test-exchange-types.ts';
export type * from './market/events.ts';
export { InputError } from './market/input.ts';
export { explain } from './market/reasons/index.ts';
export type { WireMessage } from './protocols/wire/message.ts';
export * from './sandbox/client.ts';
export { loadScenario, runScenario, streamScenario } from './scenario/library.ts';
export type { RunOptions, ScenarioSource } from './scenario/library.ts';
export { assumptionOf, describeRulebook, type RulebookWords } from './scenario/provenance.ts';
export type { ScenarioDocument, StepDocument } from './scenario/schema.ts';
export { isEvent } from './scenario/types.ts';
export type { EventPattern, ExpectationResult, Failure, Played } from './scenario/types.ts';
export type { Scenario, ScenarioResult } from './scenario/types.ts';
export type { Tally, Verdict } from './scenario/verdict.ts';
export { describeEvent, type Words } from './scenario/words.ts';

/** Starts a sandbox and a gateway in this process, with a live run of the scenario. */
export async function startExchange(options: ExchangeOptions): Promise<Exchange> {
  // A program that only plays scenarios should not load a database.
  const { openTestExchange } = await import('./local/test-exchange.ts');
  // This file is built as CommonJS, into a folder at the top of the package.
  return openTestExchange({ ...options }, `${__dirname}/..`);
}
