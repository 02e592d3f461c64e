import { useSignalEffect } from '@preact/signals';
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Run } from '../../shared/sandbox/client.ts';
import { counted, grouped } from '../format.ts';
import type { Viewer } from '../run/viewer.ts';
import { Workspace } from '../run/workspace.tsx';
import { download } from '../shell/download.ts';
import { Loading, Problem } from '../shell/parts.tsx';
import { route, runLink } from '../shell/route.ts';
import { api } from '../shell/session.ts';
import { useAction, type Action } from '../shell/use-action.ts';
import { RunBadges, TallyWords } from '../shell/verdict.tsx';
import { ClockBar } from './clock-bar.tsx';
import { Desk } from './desk.tsx';
import { RunFeed } from './run-feed.ts';
import { saveReport } from './save-report.ts';

/** Keeps the chosen moment in the address, so that it can be sent to a colleague. */
function useMomentLink({ id, status }: Run, viewer: Viewer): void {
  const { query } = route.value;
  useLayoutEffect(() => {
    const [symbol, seq] = [query.get('symbol'), Number(query.get('seq'))];
    if (symbol && seq > 0) viewer.showMoment({ symbol, seq });
    else if (status !== 'running') viewer.showFailure();
  }, [query]);
  useSignalEffect(() => {
    const event = viewer.pinned.value === null ? undefined : viewer.event.value;
    const query = event ? `?symbol=${encodeURIComponent(event.symbol)}&seq=${event.seq}` : '';
    // Browsers limit how often an address may change.
    const timer = setTimeout(() => {
      if (location.hash.startsWith(runLink(id))) history.replaceState(null, '', runLink(id) + query);
    }, 300);
    return () => clearTimeout(timer);
  });
}

function StopButton({ run, action }: { run: Run; action: Action }) {
  if (run.role !== 'owner' || run.status !== 'running') return null;
  const stop = () => {
    if (confirm('Stop this run? It cannot be started again.')) action.run(() => api().stopRun(run.id));
  };
  return (
    <button type="button" aria-disabled={action.busy} onClick={stop}>
      Stop run
    </button>
  );
}

function OpenRun({ feed, run, viewer, retry }: { feed: RunFeed; run: Run; viewer: Viewer; retry(): void }) {
  useMomentLink(run, viewer);
  const action = useAction();
  const open = run.status === 'running' && run.speed !== null;
  const owner = run.role === 'owner';
  const save = () =>
    action.run(async () =>
      download(run.name, 'yaml', [await api().exportScenario(run.id, { format: 'yaml' })]),
    );
  const report = () =>
    action.run(async () => {
      if (run.speed !== null) await feed.wire.catchUp(viewer);
      await saveReport(run, viewer);
    });
  const notices = (
    <>
      {feed.problem.value && <Problem retry={retry}>{feed.problem.value}</Problem>}
      {feed.reconnecting.value && <Problem>The sandbox is not answering. Reconnecting…</Problem>}
      {run.error && <Problem>The run ended in an error: {run.error}</Problem>}
      {action.error && <Problem>{action.error}</Problem>}
    </>
  );
  return (
    <Workspace
      viewer={viewer}
      name={run.name}
      notices={notices}
      clock={open && <ClockBar run={run} changed={() => feed.refresh()} />}
      desk={open && <Desk run={run} viewer={viewer} gateways={feed.wire.gateways.value} />}
    >
      <span class="badges" role="status">
        <RunBadges run={run} />
      </span>
      {run.tally && <TallyWords tally={run.tally} open={open} />}
      {!owner && <span class="badge">Guest</span>}
      <small class="run-id">Run {run.id}</small>
      {owner && run.speed !== null && (
        <button type="button" aria-disabled={action.busy} onClick={save}>
          Save as scenario
        </button>
      )}
      {feed.complete.value && (
        <button type="button" aria-disabled={action.busy} onClick={report}>
          Download report
        </button>
      )}
      <StopButton run={run} action={action} />
    </Workspace>
  );
}

export function RunPage({ id }: { id: string }) {
  const [attempt, setAttempt] = useState(0);
  const action = useAction();
  const feed = useMemo(() => new RunFeed(id), [attempt]);
  useEffect(() => () => feed.close(), [feed]);
  const retry = () => setAttempt(attempt + 1);
  const [run, viewer, problem] = [feed.run.value, feed.viewer.value, feed.problem.value];
  if (run && viewer) return <OpenRun feed={feed} run={run} viewer={viewer} retry={retry} />;

  const { done = 0, total = 0 } = run?.progress ?? {};
  return (
    <main class="waiting">
      <h1 class={run ? '' : 'unseen'}>{run?.name ?? 'Run'}</h1>
      {problem ? (
        <Problem retry={retry}>{problem}</Problem>
      ) : (
        <Loading>
          {feed.reconnecting.value && <p>The sandbox is not answering. Reconnecting…</p>}
          {run?.status === 'running' && <p>{`Playing: ${grouped(done)} of ${counted(total, 'step')}`}</p>}
          <p>{feed.loaded.value > 0 ? `${counted(feed.loaded.value, 'event')} loaded` : 'Opening the run'}</p>
        </Loading>
      )}
      {action.error && <Problem>{action.error}</Problem>}
      {run && !problem && <StopButton run={run} action={action} />}
      <a href="#/runs">All runs</a>
    </main>
  );
}
