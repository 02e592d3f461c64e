import { base } from '../../jest.config.js';

export default { ...base, maxWorkers: '100%', testMatch: ['<rootDir>/test/long/*.test.ts'] };
