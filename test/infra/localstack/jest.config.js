import { base } from '../../../jest.config.js';

/** These need a deployment. `npm run test:infra` makes one, and runs them. */
export default {
  ...base,
  testMatch: ['<rootDir>/test/infra/localstack/*.test.ts'],
  setupFiles: [...base.setupFiles, '<rootDir>/test/infra/support/environment.ts'],
  testTimeout: 240_000,
  slowTestThreshold: 240,
};
