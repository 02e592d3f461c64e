import { readSettings, shardsOf } from '../../infra/settings.ts';
import { namesOf } from '../../shared/adapters/aws/names.ts';

const read = (context) =>
  readSettings({ tryGetContext: (name) => ({ deployment: 'Tickyard', symbols: [], ...context })[name] });

test('symbols are read as a scenario reads them, from a list or from the command line', () => {
  expect(read({ symbols: ['zvzzt', ' BRK.A', 'ZVZZT'] }).symbols).toEqual(['BRK.A', 'ZVZZT']);
  expect(read({ symbols: 'ZVZZT, aapl,\r\nBRK.A,' }).symbols).toEqual(['AAPL', 'BRK.A', 'ZVZZT']);
  expect(read({ setLoggingRole: 'false', requestsPerSecond: '50' })).toMatchObject({
    setLoggingRole: false,
    requestsPerSecond: 50,
  });
});

test.each([
  [{ symbols: ['ZVZZT', 'A B'] }, /"symbols".*"A B" is not a symbol/],
  [{ deployment: 'my-sandbox' }, /"deployment".*letters and digits/],
  [{ alarmEmail: 'ops' }, /"alarmEmail".*email/],
  [{ requestsPerSecond: 'many' }, /"requestsPerSecond"/],
  [
    { symbols: Array.from({ length: 1001 }, (_, n) => `S${n}`) },
    /1001 symbols are listed, and the limit is 1000/,
  ],
])('a wrong setting is named with its cause: %#', (context, message) => {
  expect(() => read(context)).toThrow(message);
});

// Deployed queues live in these nested stacks. Each is the first byte of the symbol's SHA-256, modulo 8.
test('a symbol stays in the nested stack that it was released in', () => {
  expect(Object.fromEntries(shardsOf(read({ symbols: ['ZVZZT', 'AAPL'], retiring: ['MSFT'] })))).toEqual({
    '6': ['AAPL', 'MSFT'],
    '3': ['ZVZZT'],
  });
});

test('symbols that differ only in their suffix get different queues, with names that SQS takes', () => {
  const symbols = ['BRK.A', 'BRK-A', 'BRK_A', 'BRK/A', 'BRK_2EA', 'A$$$$$$$$$$$$$'];
  const queues = symbols.map(namesOf('T'.repeat(20)).queue);
  expect(new Set(queues).size).toBe(symbols.length);
  for (const name of queues) expect(name).toMatch(/^[\w-]{1,75}\.fifo$/);
});
