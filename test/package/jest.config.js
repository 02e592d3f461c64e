import { base } from '../../jest.config.js';

export default {
  ...base,
  testMatch: ['<rootDir>/test/package/**/*.test.ts'],
  // One at a time: packing rebuilds dist/.
  maxWorkers: 1,
  testTimeout: 600_000,
};
