import './styles/report.css';
import { render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Verdict } from '../shared/scenario/verdict.ts';
import { counted, grouped, titled } from './format.ts';
import { readRuns, type ReportedRun } from './report/read.ts';
import { Workspace } from './run/workspace.tsx';
import { Brand, Empty, Guard, Loading, Problem } from './shell/parts.tsx';
import { ThemeButton } from './shell/theme.tsx';
import { TallyWords, VerdictBadge } from './shell/verdict.tsx';

/** From the worst. */
const ORDER: Verdict[] = ['failed', 'incomplete', 'unchecked', 'passed'];

function summaryOf(runs: ReportedRun[]): string {
  const counts = ORDER.flatMap((verdict) => {
    const { length } = runs.filter((run) => run.verdict === verdict);
    return length === 0 ? [] : `${length === runs.length ? 'all' : grouped(length)} ${verdict}`;
  });
  const warned = runs.filter(({ warnings }) => warnings?.length).length;
  return [
    counted(runs.length, 'scenario'),
    ...counts,
    ...(warned > 0 ? [`${grouped(warned)} with warnings`] : []),
  ].join(', ');
}

function optionOf({ name, verdict, warnings }: ReportedRun): string {
  if (verdict !== 'passed') return `${titled(verdict)}: ${name}`;
  return warnings?.length ? `Warning: ${name}` : name;
}

function worstOf(runs: ReportedRun[]): number {
  const firsts = ORDER.map((verdict) => runs.findIndex((run) => run.verdict === verdict));
  return firsts.find((index) => index >= 0) ?? 0;
}

function Picker({ runs, chosen, choose }: { runs: ReportedRun[]; chosen: number; choose(at: number): void }) {
  return (
    <>
      <select aria-label="Scenario" value={chosen} onChange={(e) => choose(e.currentTarget.selectedIndex)}>
        {runs.map((run, index) => (
          <option value={index}>{optionOf(run)}</option>
        ))}
      </select>
      <span class="tally">{summaryOf(runs)}</span>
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
  const chosen = picked ?? worstOf(runs ?? []);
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
            {run.guest ? (
              <span class="badge">Guest</span>
            ) : (
              <>
                <VerdictBadge verdict={run.verdict} />
                <TallyWords tally={run.tally} />
              </>
            )}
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
