import { openEmbedded } from '../../../shared/adapters/embedded/embedded.ts';
import { adapterContract } from '../../sandbox/contract.ts';
import { scratchFolder } from '../../support/cli.ts';

const folder = scratchFolder();

adapterContract('embedded', async () => {
  const errors = [];
  const embedded = await openEmbedded(folder, (error) => errors.push(error));
  const batches = [];
  const settlers = new Map();
  embedded.queue.consume((batch) => {
    batches.push(batch);
    return new Promise((resolve) => settlers.set(batch, resolve));
  });
  return {
    ...embedded,
    receive: async () => batches.shift() ?? [],
    settle: async (batch, retry) => settlers.get(batch)({ retry }),
    async close() {
      await embedded.close();
      expect({ errors, batches }).toEqual({ errors: [], batches: [] });
    },
  };
});
