import { seeds } from '../engine/runs.ts';
import { randomFlow } from './flow/index.ts';
import { libraryFlows } from './library.ts';
import { shrunkFault } from './play.ts';

test.each(seeds(100))('the auditor finds nothing in random flow %i', (seed) => {
  expect(shrunkFault(randomFlow(seed))).toBe('');
});

test.each(libraryFlows())('the auditor finds nothing in %s', (_name, flow) => {
  expect(shrunkFault(flow)).toBe('');
});
