import { useEffect, useRef, useState } from 'preact/hooks';
import files from 'tickyard:library';
import { titled } from '../format.ts';
import { Empty } from '../shell/parts.tsx';
import { scenarioLink } from '../shell/route.ts';

/** Folders in reading order. One that is not named here follows, under its own name. */
const GROUPS = new Map([
  ['reopening', 'Reopening auction, Rule 4120(c)(10)'],
  ['luld', 'Limit Up-Limit Down'],
  ['pilot', 'Tick Size Pilot, Rule 4770'],
  ['filing-examples', 'Examples from the filings'],
  ['continuous', 'Continuous trading, Rule 4757'],
  ['order-types', 'Order types, Rule 4702'],
  ['attributes', 'Order attributes, Rule 4703'],
  ['halts', 'Regulatory halts, Rule 4120(c)(7)'],
  ['crosses', 'Open and close, Rules 4752 and 4754'],
  ['sessions', 'The trading day, Rule 4701(g)'],
  ['overnight', 'Overnight, Rule 4761'],
  ['short-sales', 'Short sales, Rule 4763'],
  ['reviews', 'Clearly erroneous trades, Rule 11890'],
  ['drills', 'Drills, to run live'],
]);

const folderOf = (path: string): string => path.split('/')[0] ?? '';
const FOLDERS = [...new Set([...GROUPS.keys(), ...files.map(({ path }) => folderOf(path))])];

export function Library({ chosen }: { chosen: string }) {
  const [query, setQuery] = useState('');
  const list = useRef<HTMLElement>(null);
  useEffect(() => list.current?.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' }), []);
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const found = files.filter(({ path, name, description }) => {
    const text = `${GROUPS.get(folderOf(path)) ?? ''} ${path} ${name} ${description}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  return (
    <>
      <input
        type="search"
        aria-label="Search the library"
        placeholder={`Search ${files.length} scenarios`}
        onInput={(event) => setQuery(event.currentTarget.value)}
      />
      <nav ref={list} aria-label="Library">
        {found.length === 0 && <Empty title="No scenario matches" />}
        {FOLDERS.map((folder) => {
          const entries = found.filter(({ path }) => folderOf(path) === folder);
          if (entries.length === 0) return null;
          return (
            <details key={folder} open={words.length > 0 || folder === folderOf(chosen)}>
              <summary>
                {GROUPS.get(folder) ?? titled(folder)} <small>{entries.length}</small>
              </summary>
              {entries.map(({ path, name, description }) => (
                <a
                  key={path}
                  href={scenarioLink(path)}
                  title={description}
                  aria-current={path === chosen ? 'page' : undefined}
                >
                  {name}
                </a>
              ))}
            </details>
          );
        })}
      </nav>
    </>
  );
}
