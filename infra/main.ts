import { App } from 'aws-cdk-lib';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildConsole } from '../console/build.ts';
import { InputError } from '../shared/market/input.ts';
import { addDeployment } from './app.ts';
import { bundleFunction } from './bundle.ts';
import { readSettings } from './settings.ts';

const app = new App();
const scratch = mkdtempSync(join(tmpdir(), 'tickyard-bundles-'));
try {
  const settings = readSettings(app.node);
  const bundles = { api: join(scratch, 'api'), matcher: join(scratch, 'matcher') };
  await Promise.all([
    bundleFunction('api', bundles.api),
    bundleFunction('matcher', bundles.matcher),
    buildConsole(join(bundles.api, 'console')),
  ]);
  rmSync(join(bundles.api, 'console/report.html'));
  const listed = settings.symbols.filter((symbol) => !settings.retiring.includes(symbol));
  writeFileSync(join(bundles.api, 'listing.json'), JSON.stringify(listed));
  addDeployment(app, settings, bundles);
  app.synth();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
