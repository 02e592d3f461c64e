import type { RunSummary } from '../../shared/sandbox/client.ts';
import type { Tally, Verdict } from '../../shared/scenario/verdict.ts';
import { grouped, titled } from '../format.ts';

/** A run that ended in an error did not play to its end, so it is no pass. A guest is given no verdict. */
export function verdictOfRun({ status, verdict }: RunSummary): Verdict | null {
  return status === 'error' && verdict === 'passed' ? 'incomplete' : verdict;
}

export function VerdictBadge({ verdict }: { verdict: Verdict }) {
  return <span class={`badge ${verdict}`}>{titled(verdict)}</span>;
}

/** `open` is for a run that may still reach the rest. */
export function TallyWords({ tally: { held, failed, unreached }, open }: { tally: Tally; open?: boolean }) {
  if (held + failed + unreached === 0) return <span class="tally">No expectations to check</span>;
  return (
    <span class="tally" title="Expectations">
      <span>{grouped(held)} held</span>,{' '}
      <span class={failed > 0 ? 'count failed' : ''}>{grouped(failed)} failed</span>,{' '}
      <span>
        {grouped(unreached)} {open ? 'not yet' : 'never'} reached
      </span>
    </span>
  );
}

/** How a run stands. A run that ended in the usual way has only its verdict. */
export function RunBadges({ run }: { run: RunSummary }) {
  const { status, speed } = run;
  const verdict = verdictOfRun(run);
  const played = status === 'passed' || status === 'failed';
  return (
    <>
      {!played && (
        <span class={`badge ${status}`}>
          {status === 'running' && speed !== null ? 'Live' : titled(status)}
        </span>
      )}
      {verdict ? <VerdictBadge verdict={verdict} /> : played && <span class="badge">Ended</span>}
    </>
  );
}

export function Warnings({ warnings }: { warnings: string[] }) {
  if (warnings.length === 0) return null;
  return (
    <div class="warning warnings" role="group" aria-label="Warnings" tabIndex={0}>
      {warnings.map((warning) => (
        <p>
          <strong>Warning:</strong> {warning}
        </p>
      ))}
    </div>
  );
}
