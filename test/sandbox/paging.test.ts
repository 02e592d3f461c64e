import { eventsToEnd, inWorld, lines, local, market, order, PAUSE, refusal, TWO_SYMBOLS } from './support.ts';

it(
  'pages events in the merged order while the run goes on, and resumes at any cursor',
  inWorld(
    async (world, client) => {
      const steps = [
        ...PAUSE.map((step) => ({ ...step, symbol: 'ZVZZT' })),
        { at: '10:20:00', symbol: 'ZWZZT', ...order('a', 'buy', 100, 19.9) },
      ];
      const scenario = market(steps, TWO_SYMBOLS);
      const startAuction = jest.spyOn(world.machines, 'startAuction').mockResolvedValueOnce();
      const { id } = await client.createRun(scenario);
      const pages = [];
      for await (const page of client.follow(id)) {
        pages.push(page);
        // ZWZZT has finished, but its order must wait behind ZVZZT's reopening.
        if (page.events.length === 0) await world.machines.startAuction(startAuction.mock.calls[0][0]);
      }
      expect(lines(pages.flatMap(({ events }) => events))).toEqual(lines(local(scenario).events));
      expect(pages.at(-1)).toMatchObject({ more: false, ended: true });
      world.restart();
      expect(await client.events(id, { cursor: pages.at(-3).cursor })).toEqual(pages.at(-2));
      const other = await client.createRun(scenario);
      expect(await refusal(client.events(other.id, { cursor: pages[0].cursor }))).toMatchObject({
        status: 400,
      });
    },
    { limits: { eventsPerPage: 7 } },
  ),
);

it(
  'makes a page shorter where its events are large',
  inWorld(
    async (_world, client) => {
      const scenario = market(
        Array.from({ length: 20 }, (_, n) => order(`${n}`.padEnd(128, '€'), 'buy', 100, 19.9)),
      );
      const { id } = await client.createRun(scenario);
      expect(lines(await eventsToEnd(client, id))).toEqual(lines(local(scenario).events));
    },
    { limits: { answerBytes: 3_000 } },
  ),
);

it(
  'lists runs newest first, a hundred at a time',
  inWorld(async (world, client) => {
    const ids = [];
    while (ids.length < 103) {
      ids.unshift((await client.createRun(market([{ at: '04:00' }]))).id);
      await world.time.pass(1);
    }
    const first = await client.listRuns();
    const second = await client.listRuns({ cursor: first.cursor });
    expect([...first.runs, ...second.runs].map(({ id }) => id)).toEqual(ids);
    expect([second.runs.length, second.cursor]).toEqual([3, null]);
  }),
);
