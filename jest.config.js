/** Settings that every suite shares. Those that need more than Node have a config in their own folder. */
export const base = {
  rootDir: import.meta.dirname,
  transform: {
    '\\.(tsx?|m?js)$': [
      '@swc/jest',
      { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic', importSource: 'preact' } } } },
    ],
  },
  // Middy is ES modules only.
  transformIgnorePatterns: ['/node_modules/(?!@middy/)', '<rootDir>/dist/'],
  modulePathIgnorePatterns: ['<rootDir>/(\\.cache|cdk\\.out)/'],
  setupFiles: ['<rootDir>/test/support/environment.ts'],
  testTimeout: 120_000,
};

export default {
  ...base,
  // Jest's default leaves one core idle, which on two cores doubles the time.
  maxWorkers: '100%',
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  testPathIgnorePatterns: ['<rootDir>/test/(long|data|interop|browser|package|infra/localstack)/'],
};
