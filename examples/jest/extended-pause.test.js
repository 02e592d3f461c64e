const { startExchange } = require('tickyard');
const { Client } = require('./client.js');

jest.setTimeout(60_000);

let exchange, client;

beforeEach(async () => {
  exchange = await startExchange({ scenario: 'extended-pause', protocols: ['fix'], strict: true });
  client = new Client(exchange.ports.fix, 'ACME');
  await client.logOn();
});

afterEach(async () => {
  client?.close();
  await exchange?.close();
});

/** Moves the clock towards the drill's last step. It stops early wherever the drill waits for the client. */
async function nextPrompt() {
  const { prompt } = await exchange.advance('10:13:00');
  return prompt?.say;
}

test('the client trades through an extended pause', async () => {
  const buy = { symbol: 'ZVZZT', side: 'buy' };

  expect(await nextPrompt()).toMatch('Buy 100 ZVZZT at 19.50');
  await client.order({ ...buy, qty: 100, price: '19.50' });

  expect(await nextPrompt()).toMatch('Buy 300 ZVZZT at 17.00');
  const resting = await client.order({ ...buy, qty: 300, price: '17.00' });

  expect(await nextPrompt()).toMatch('Replace that order with 500 at 17.60');
  await client.order({ ...buy, qty: 500, price: '17.60', replaces: resting });

  expect(await nextPrompt()).toMatch('Sell all the ZVZZT that you bought, at 18.00');
  await client.catchUp();
  await client.order({ symbol: 'ZVZZT', side: 'sell', qty: client.position, price: '18.00' });

  // What the exchange saw. On a failure, Jest prints the expectations that did not hold.
  const { verdict, expectations } = await exchange.verdict();
  expect(expectations.filter(({ passed }) => !passed)).toEqual([]);
  expect(verdict).toBe('passed');

  // What the client saw. The Halt Cross filled it at the cross's price, below its limit.
  expect(client.fills).toEqual([
    { qty: 100, price: '19.50' },
    { qty: 500, price: '17.50' },
  ]);
});
