import { expect } from 'expect';

export interface Test {
  name: string;
  run: () => unknown;
  /** The same for all the rows of one table. */
  family: unknown;
}

/** The tests that `load` declares. This is as much of Jest as the engine's suites use. */
export function collect(load: () => void): Test[] {
  const tests: Test[] = [];
  const withEach = (declare: (name: string, body: () => unknown, family?: unknown) => unknown) =>
    Object.assign(declare, {
      each: (rows: unknown[]) => (name: string, body: (...row: unknown[]) => unknown) => {
        for (const row of rows) {
          const values = Array.isArray(row) ? row : [row];
          declare(`${name} [${values[0]?.['name'] ?? values[0]}]`, () => body(...values), body);
        }
      },
    });
  const test = withEach((name, run, family = run) => tests.push({ name, run, family }));
  Object.assign(globalThis, { expect, test, it: test, describe: withEach((_name, body) => body()) });
  load();
  return tests;
}
