import './styles/report.css';
import { render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted } from './format.ts';
import { readRuns, type ReportedRun } from './report/read.ts';
import { Workspace } from './run/workspace.tsx';
import { Brand, Empty, Guard, Loading, Problem, StatusBadge } from './shell/parts.tsx';
import { ThemeButton } from './shell/theme.tsx';

function Picker({ runs, chosen, choose }: { runs: ReportedRun[]; chosen: number; choose(at: number): void }) {
  const failed = runs.filter(({ verdict }) => verdict === 'failed').length;
  return (
    <>
      <select aria-label="Scenario" value={chosen} onChange={(e) => choose(e.currentTarget.selectedIndex)}>
        {runs.map(({ name, verdict }, index) => (
          <option value={index}>{verdict !== 'failed' ? name : `Failed: ${name}`}</option>
        ))}
      </select>
      <span class="tally">
        {counted(runs.length, 'scenario')}, {failed > 0 ? `${failed} failed` : 'all passed'}
      </span>
    </>
  );
}

function Report() {
  const [runs, setRuns] = useState<ReportedRun[] | null>(null);
  const [damaged, setDamaged] = useState(false);
  const [picked, setPicked] = useState<number | null>(null);
  useEffect(() => {
    readRuns().then(setRuns, () => setDamaged(true));
  }, []);
  const chosen = picked ?? Math.max(0, runs?.findIndex(({ verdict }) => verdict === 'failed') ?? 0);
  const run = runs?.[chosen];
  return (
    <>
      <header class="top">
        <Brand />
        {runs && runs.length > 1 && <Picker runs={runs} chosen={chosen} choose={setPicked} />}
        <span class="firm">Run report</span>
        <ThemeButton />
      </header>
      {run ? (
        <Guard key={chosen}>
          <Workspace viewer={run.viewer} name={run.name}>
            <StatusBadge status={run.verdict !== 'failed' ? 'passed' : 'failed'} live={false} />
          </Workspace>
        </Guard>
      ) : (
        <main class="waiting">
          <h1 class="unseen">Run report</h1>
          {damaged && (
            <Problem>This report is cut short or damaged. Write it again with run --report.</Problem>
          )}
          {!damaged &&
            (runs ? <Empty title="This report has no runs" /> : <Loading>Opening the report</Loading>)}
        </main>
      )}
    </>
  );
}

render(<Report />, document.getElementById('app') as HTMLElement);
