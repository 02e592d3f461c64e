import { matchBatch } from '../../shared/sandbox/matcher/matcher.ts';
import { Sandbox } from '../../shared/sandbox/sandbox.ts';
import { reportFault } from '../observe.ts';
import type { MatcherSettings } from '../settings.ts';
import { matcherAdapters } from './adapters.ts';
import { matcherHandler } from './handler.ts';

const { batches, ...adapters } = matcherAdapters(process.env as unknown as MatcherSettings);
const sandbox = new Sandbox({ ...adapters, onError: reportFault });

export const handler = matcherHandler((deliveries) => matchBatch(sandbox, deliveries), batches);
