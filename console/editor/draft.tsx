import type { EditorView } from '@codemirror/view';
import { useRef, useState } from 'preact/hooks';
import type { InputError } from '../../shared/market/input.ts';
import type { Scenario } from '../../shared/scenario/types.ts';
import { counted } from '../format.ts';
import { download } from '../shell/download.ts';
import { Icon } from '../shell/icon.tsx';
import { Empty, Problem, useTitle } from '../shell/parts.tsx';
import { runLink } from '../shell/route.ts';
import { api } from '../shell/session.ts';
import { useAction } from '../shell/use-action.ts';
import { forThisTab } from '../stored.ts';
import { check, type Verdict } from './check.ts';
import { Editor, rangeOf } from './editor.tsx';
import { FaultList } from './fault-list.tsx';
import { Launcher, type Live } from './launcher.tsx';

export interface Source {
  /** Names its edits, which are kept for as long as the tab is open. */
  id: string;
  label: string;
  /** Bytes are a file that is too large to edit. */
  content: string | Uint8Array;
}

function summaryOf({ securities, date }: Scenario): string {
  const symbols =
    securities.length > 3
      ? counted(securities.length, 'symbol')
      : securities.map(({ symbol }) => symbol).join(', ');
  return `Ready to run: ${symbols} on ${date}`;
}

/** A scenario being edited, and the means to run it. */
export function Draft({ source: { id, label, content } }: { source: Source }) {
  const editable = typeof content === 'string';
  const [text, setText] = useState(editable ? (forThisTab.get(`draft:${id}`) ?? content) : '');
  const [verdict, setVerdict] = useState<Verdict | null>(() => (editable ? check(text) : null));
  const view = useRef<EditorView | null>(null);
  const action = useAction();
  const title = verdict?.scenario?.name ?? label;
  useTitle(title);

  const goToFault = (fault: InputError) => {
    if (!view.current) return;
    const { from, to } = rangeOf(view.current.state.doc, fault);
    view.current.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    view.current.focus();
  };
  const start = (live?: Live) => {
    const written = view.current?.state.doc.toString();
    const checked = written === undefined ? null : check(written);
    setVerdict(checked);
    if (checked?.fault) return goToFault(checked.fault);
    action.run(async () => (location.hash = runLink((await api().createRun(written ?? content, live)).id)));
  };
  const onChange = (edited: string) => {
    setText(edited);
    forThisTab.set(`draft:${id}`, edited === content ? null : edited);
  };
  const revert = () =>
    view.current?.dispatch({ changes: { from: 0, to: text.length, insert: content as string } });

  return (
    <section class="panel draft" aria-label="Editor">
      <header>
        <h1 title={label}>{label}</h1>
        {editable && text !== content && (
          <button type="button" onClick={revert}>
            Undo all edits
          </button>
        )}
        {editable && (
          <button type="button" onClick={() => download(title, 'yaml', [text])}>
            Download
          </button>
        )}
      </header>
      <Launcher busy={action.busy} start={start} />
      {action.error && <Problem>{action.error}</Problem>}
      {editable ? (
        <Editor initial={text} view={view} onChange={onChange} onChecked={setVerdict} onRun={start} />
      ) : (
        <Empty title="This file is too large to edit here">
          <p>It can be run as it is, and the sandbox will check it.</p>
        </Empty>
      )}
      <footer>
        <p role="status">
          {verdict?.fault && <FaultList error={verdict.fault} goTo={goToFault} />}
          {verdict?.scenario && (
            <span class="verdict passed">
              <Icon name="passed" /> {summaryOf(verdict.scenario)}
            </span>
          )}
        </p>
        {editable && <small class="wide">Ctrl+Space completes · Ctrl+Enter runs</small>}
      </footer>
    </section>
  );
}
