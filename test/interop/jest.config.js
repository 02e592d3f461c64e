import { base } from '../../jest.config.js';

export default {
  ...base,
  testMatch: ['<rootDir>/test/interop/**/*.test.ts'],
  globalSetup: '<rootDir>/test/interop/build.js',
  // One at a time: the tests share the tools that they install.
  maxWorkers: 1,
  testTimeout: 300_000,
};
