import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Starts the browser that TICKYARD_CHROMIUM names, or one on the PATH. Playwright turns its background traffic off. */
export function launchChromium(): Promise<Browser> {
  const { TICKYARD_CHROMIUM: named, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = (named ? [named] : onPath).find((path) => existsSync(path));
  if (!executablePath)
    throw new Error(
      'Chromium was not found. Install it (apt-get install chromium), or give its path in TICKYARD_CHROMIUM.',
    );
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
