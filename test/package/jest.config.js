import { base } from '../../jest.config.js';

export default { ...base, testMatch: ['<rootDir>/test/package/**/*.test.ts'], testTimeout: 600_000 };
