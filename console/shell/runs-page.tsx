import { useEffect, useState } from 'preact/hooks';
import type { RunList, RunSummary } from '../../shared/sandbox/client.ts';
import { speedWords } from '../live/speeds.ts';
import { Empty, Loading, Panel, Problem, useTitle } from './parts.tsx';
import { runLink, scenarioLink } from './route.ts';
import { api } from './session.ts';
import { useAction } from './use-action.ts';
import { RunBadges, TallyWords } from './verdict.tsx';

const WHEN = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
});
const MAX_SYMBOLS = 3;
const REFRESH_MILLIS = 5_000;

function Row({ run }: { run: RunSummary }) {
  const others = run.symbols.length - MAX_SYMBOLS;
  return (
    <tr>
      <td>
        <span class="badges">
          <RunBadges run={run} />
        </span>
      </td>
      <th scope="row">
        <a href={runLink(run.id)}>{run.name}</a> {run.role === 'guest' && <span class="badge">Guest</span>}
        {run.tally && <TallyWords tally={run.tally} open={run.status === 'running'} />}
      </th>
      <td class="wide">
        {run.symbols.slice(0, MAX_SYMBOLS).join(', ')} {others > 0 && <small>+{others}</small>}
      </td>
      <td class="wide">{run.date}</td>
      <td class="wide">{run.speed === null ? 'At once' : `Live, ${speedWords(run.speed).toLowerCase()}`}</td>
      <td>{WHEN.format(new Date(run.createdAt))}</td>
    </tr>
  );
}

export function RunsPage() {
  useTitle('Runs');
  const [list, setList] = useState<RunList | null>(null);
  const [paged, setPaged] = useState(false);
  const action = useAction();
  const load = (newer: RunList | null) =>
    action.run(async () => {
      const page = await api().listRuns({ cursor: newer?.cursor ?? undefined });
      setPaged(newer !== null);
      setList({ ...page, runs: [...(newer?.runs ?? []), ...page.runs] });
    });
  useEffect(() => load(null), []);
  // An open run's verdict may change. A list with older pages is left as the user has it.
  const open = list?.runs.some(({ status }) => status === 'running');
  useEffect(() => {
    if (!open || paged) return;
    const timer = setInterval(() => document.hidden || load(null), REFRESH_MILLIS);
    return () => clearInterval(timer);
  }, [open, paged]);

  const refresh = (
    <button type="button" aria-disabled={action.busy} onClick={() => load(null)}>
      Refresh
    </button>
  );
  return (
    <main class="runs">
      <h1 class="unseen">Runs</h1>
      <Panel title="Your firm's runs" name="run-list" tools={refresh}>
        {action.error && <Problem retry={() => load(null)}>{action.error}</Problem>}
        {!list && !action.error && <Loading>Loading runs</Loading>}
        {list?.runs.length === 0 && (
          <Empty title="No runs yet">
            <a href={scenarioLink('')}>Pick a scenario to run</a>
          </Empty>
        )}
        {list && list.runs.length > 0 && (
          <table>
            <thead>
              <tr>
                <th>Status</th>
                <th>Scenario</th>
                <th class="wide">Symbols</th>
                <th class="wide">Trading day</th>
                <th class="wide">Played</th>
                <th>Started</th>
              </tr>
            </thead>
            <tbody>
              {list.runs.map((run) => (
                <Row key={run.id} run={run} />
              ))}
            </tbody>
          </table>
        )}
        {list?.cursor && (
          <button type="button" class="older" aria-disabled={action.busy} onClick={() => load(list)}>
            Show older runs
          </button>
        )}
      </Panel>
    </main>
  );
}
