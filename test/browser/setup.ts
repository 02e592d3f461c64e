import { join } from 'node:path';
import { launchChromium } from '../../scripts/chromium.ts';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { BIN, scratchFolder } from '../support/cli.ts';
import { enterKey, openPage } from './page.ts';
import { KEY, serve } from './serve.ts';

/** A browser for one test file. A test fails if a page that it opened logs an error that it did not take. */
export function useBrowser() {
  let browser;
  const opened = [];
  beforeAll(async () => (browser = await launchChromium()));
  afterAll(() => browser?.close());
  afterEach(async () => {
    const pages = opened.splice(0);
    const errors = pages.flatMap(({ errors }) => errors);
    for (const { page } of pages) await page.context().close();
    expect(errors).toEqual([]);
  });
  return async (url, options) => {
    opened.push(await openPage(browser, url, options));
    return opened.at(-1);
  };
}

/** A browser and a sandbox for one test file. */
export function useConsole() {
  const open = useBrowser();
  const sandbox = {
    open,
    async signedIn(fragment = '', { key = KEY, ...options } = {}) {
      const opened = await open(`${sandbox.server.url}/${fragment}`, options);
      await enterKey(opened.page, key);
      return opened;
    },
  };
  afterAll(() => sandbox.server?.stop());
  sandbox.folder = scratchFolder();
  sandbox.data = join(sandbox.folder, 'data');
  beforeAll(async () => {
    sandbox.server = await serve(BIN, sandbox.data);
    sandbox.client = new TickyardClient({ url: sandbox.server.url, key: KEY });
  });
  return sandbox;
}

export function scenario(name, steps, more = {}) {
  return { name, date: '2017-11-20', symbols: { ZVZZT: { previousClose: 20, tier: 1 } }, steps, ...more };
}
