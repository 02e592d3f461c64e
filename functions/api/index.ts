import { readFileSync } from 'node:fs';
import { createApi } from '../../shared/sandbox/api/api.ts';
import { Sandbox } from '../../shared/sandbox/sandbox.ts';
import { reportFault } from '../observe.ts';
import type { Settings } from '../settings.ts';
import { apiAdapters } from './adapters.ts';
import { apiHandler, type Page } from './handler.ts';

const bundled = (name: string): string => readFileSync(new URL(name, import.meta.url), 'utf8');

// The listing is in the bundle because 500 symbols would not fit in Lambda's 4 KB of environment.
const listed = JSON.parse(bundled('listing.json')) as string[];
const page: Page = {
  html: bundled('console/index.html'),
  headers: JSON.parse(bundled('console/headers.json')) as Page['headers'],
};
const sandbox = new Sandbox({
  ...apiAdapters(process.env as unknown as Settings, listed),
  onError: reportFault,
});

export const handler = apiHandler(createApi(sandbox), page);
