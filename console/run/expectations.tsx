import { useState } from 'preact/hooks';
import type { ExpectationResult } from '../../shared/scenario/types.ts';
import type { Unreached } from '../../shared/scenario/unreached.ts';
import { grouped, trimTime } from '../format.ts';
import { Icon } from '../shell/icon.tsx';
import { Empty } from '../shell/parts.tsx';
import type { Viewer } from './viewer.ts';

const PAGE = 200;

export function ExpectationCount({ viewer }: { viewer: Viewer }) {
  const all = viewer.expectations.value;
  const failed = all.filter(({ passed }) => !passed).length;
  if (all.length === 0) return null;
  return (
    <small class={failed > 0 ? 'count failed' : 'count passed'}>
      {failed > 0 ? ` ${grouped(failed)} failed` : ` ${grouped(all.length)} held`}
    </small>
  );
}

function Result({ viewer, result }: { viewer: Viewer; result: ExpectationResult }) {
  const { symbol, seq, passed, failures, line, step, say } = result;
  const event = viewer.event.value;
  return (
    <li>
      <button
        type="button"
        aria-current={event?.symbol === symbol && event.seq === seq}
        onClick={() => viewer.showMoment(result)}
      >
        <span class="time">{viewer.tape.value.when(result)}</span>
        <span>
          <span class={passed ? 'verdict passed' : 'verdict failed'}>
            <Icon name={passed ? 'passed' : 'failed'} /> {passed ? 'Held' : 'Failed'}
          </span>{' '}
          {symbol}, step {step}
          {line !== null && `, line ${line}`}
          {say && <span class="why">Prompt: {say}</span>}
          {passed && result.wanted.map((wanted) => <span class="why">{wanted}</span>)}
          {failures.map(({ wanted, nearest }) => (
            <span class="failure">
              <small>Wanted</small> <code>{wanted}</code>
              <small>Nearest</small> <code>{nearest ?? 'nothing like it happened'}</code>
            </span>
          ))}
        </span>
      </button>
    </li>
  );
}

function Missed({ expectation: { time, symbol, step, line, say, wanted } }: { expectation: Unreached }) {
  return (
    <li>
      <div>
        <span class="time">{trimTime(time)}</span>
        <span>
          <span class="kind notice">Never reached</span> {symbol}, step {step}
          {line !== null && `, line ${line}`}
          {say && <span class="why">Prompt: {say}</span>}
          {wanted.map((words) => (
            <span class="why">{words}</span>
          ))}
        </span>
      </div>
    </li>
  );
}

/** Failures come first, and then those that were never reached. */
export function Expectations({ viewer }: { viewer: Viewer }) {
  const [limit, setLimit] = useState(PAGE);
  const [results, unreached] = [viewer.expectations.value, viewer.unreached.value];
  const all: (ExpectationResult | Unreached)[] = [
    ...results.filter(({ passed }) => !passed),
    ...unreached,
    ...results.filter(({ passed }) => passed),
  ];
  if (all.length === 0)
    return (
      <Empty title="No expectations checked">
        <p>
          Each <code>expect</code> or <code>await</code> step of a scenario is listed here, with a link to its
          moment.
        </p>
      </Empty>
    );
  return (
    <div class="story" tabIndex={0} role="group" aria-label="Expectations">
      <ol class="moments">
        {all
          .slice(0, limit)
          .map((one) =>
            'passed' in one ? <Result viewer={viewer} result={one} /> : <Missed expectation={one} />,
          )}
      </ol>
      {all.length > limit && (
        <button type="button" onClick={() => setLimit(limit + PAGE)}>
          Show more
        </button>
      )}
    </div>
  );
}
