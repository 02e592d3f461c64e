import { signal } from '@preact/signals';

/** The page's place is all in the fragment, so the server has one address to answer. */
function read(): { section: string; path: string; query: URLSearchParams } {
  const [, section = '', path = '', query = ''] = /^#\/([a-z]*)\/?([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { section, path, query: new URLSearchParams(query) };
}

export const route = signal(read());
addEventListener('hashchange', () => (route.value = read()));

export const runLink = (id: string): string => `#/runs/${encodeURIComponent(id)}`;
export const scenarioLink = (path: string): string => `#/scenarios/${path}`;
