import { createKey } from '../../shared/sandbox/keys.ts';
import { playToEnd } from '../../shared/scenario/play.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import { World, type WorldOptions } from '../simulation/world.ts';

/** Tuesday 21 November 2017. */
export const market = (steps = [{ at: '10:00:00' }], more = {}) => ({
  name: 'Test market',
  date: '2017-11-21',
  symbols: { ZVZZT: { previousClose: 20, tier: 1 } },
  steps,
  ...more,
});
export const TWO_SYMBOLS = {
  symbols: { ZVZZT: { previousClose: 20, tier: 1 }, ZWZZT: { previousClose: 20 } },
};

export const order = (id, side, qty, price, more = {}) => ({ order: { id, side, qty, price, ...more } });

/** A limit-down pause at 10:00:00, with collars of 18.05 and 21.00. */
export const PAUSE = [{ at: '10:00:00', bands: { lower: 19, upper: 21 } }, { pause: 'down' }];

export const lines = (events) => events.map((event) => JSON.stringify(event));
export const ofType = (events, ...types) => events.filter(({ type }) => types.includes(type));
/** What `tickyard run` makes of it. */
export const local = (scenario) => playToEnd(readScenario(scenario));

/** The place of the first difference, or -1: a diff of two long lists would take minutes to print. */
export function firstDifference(got, wanted) {
  const [a, b] = [lines(got), lines(wanted)];
  return [...b, undefined].findIndex((line, index) => line !== a[index]);
}

/** A test body that runs in virtual time, with a client of the firm TEST. Nothing may fail out of sight. */
export function inWorld(body, options: WorldOptions = {}) {
  return async (...row) => {
    const world = new World(options);
    await world.time.run(body(world, await world.client('TEST'), ...row));
    expect(world.errors).toEqual([]);
  };
}

/** The events so far, once all that is due has been done. */
export async function eventsNow(world: World, client, id) {
  await world.time.pass();
  const events = [];
  for (let page; page?.more !== false;) {
    page = await client.events(id, { cursor: page?.cursor });
    events.push(...page.events);
  }
  return events;
}

export async function eventsToEnd(client, id) {
  const events = [];
  for await (const page of client.follow(id)) events.push(...page.events);
  return events;
}

/** The problem document with which a call is refused. */
export function refusal(call: Promise<unknown>) {
  return call.then(
    () => 'It was not refused.',
    (error) => error.problem ?? error,
  );
}

/** A request made without the client, by default with a new key of TEST. */
export async function raw(world, method, path, { key, body, headers } = {}) {
  key ??= (await createKey(world.store, 'TEST')).key;
  const response = await world.transport(`http://world${path}`, {
    method,
    body,
    headers: { authorization: `Bearer ${key}`, ...headers },
  });
  return { ...response, json: JSON.parse(response.body) };
}
