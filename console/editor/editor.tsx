import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { linter, lintGutter, type Diagnostic } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import type { Text } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { InputError } from '../../shared/market/input.ts';
import { check, type Verdict } from './check.ts';
import { completeScenario } from './completion.ts';

const LOOK = EditorView.theme({
  '&': { height: '100%', color: 'var(--text)', fontSize: '13px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.55' },
  '.cm-content': { caretColor: 'var(--text)', padding: '8px 0' },
  '.cm-gutters': { background: 'var(--panel)', color: 'var(--muted)', border: 'none' },
  '.cm-activeLine': { background: 'color-mix(in srgb, var(--text) 4%, transparent)' },
  '.cm-tooltip, .cm-panels': {
    background: 'var(--raised)',
    color: 'var(--text)',
    border: '1px solid var(--line)',
  },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--chosen)', color: 'var(--text)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono)' },
  '.cm-textfield, .cm-button': { background: 'var(--panel)', color: 'var(--text)', fontSize: '12px' },
});

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, color: 'var(--accent)' },
  { tag: tags.string, color: 'var(--buy)' },
  { tag: [tags.comment, tags.punctuation], color: 'var(--muted)' },
]);

/** Left to itself, Chromium joins the lines of a typed-over selection with inline styles, which the policy bars. */
const TYPE_OVER_LINES = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { doc, selection } = view.state;
    if (inputType !== 'insertText' || !data || doc.lineAt(selection.main.from).to >= selection.main.to)
      return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

/** The word at a fault's place, or failing that its line. */
export function rangeOf(doc: Text, { place }: InputError): { from: number; to: number } {
  const line = doc.line(Math.min(doc.lines, Math.max(1, place.line ?? 1)));
  const start = place.column ? place.column - 1 : line.text.search(/\S|$/);
  const word = place.column && /^[^\s,:{}[\]]+/.exec(line.text.slice(start))?.[0];
  const from = Math.min(line.to, line.from + start);
  return { from, to: word ? from + word.length : line.to };
}

interface EditorProps {
  initial: string;
  view: RefObject<EditorView | null>;
  onChange(text: string): void;
  onChecked(verdict: Verdict): void;
  onRun(): void;
}

export function Editor(props: EditorProps) {
  const host = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const diagnose = ({ state }: EditorView): Diagnostic[] => {
      const verdict = check(state.doc.toString());
      latest.current.onChecked(verdict);
      return (verdict.fault?.faults ?? []).map((fault) => ({
        ...rangeOf(state.doc, fault),
        severity: 'error',
        message: fault.problem,
      }));
    };
    // In a shadow root CodeMirror adopts its style sheets, where it would otherwise add a <style> that the policy bars.
    const root = (host.current as HTMLElement).attachShadow({ mode: 'open' });
    const view = new EditorView({
      root,
      parent: root,
      doc: props.initial,
      extensions: [
        keymap.of([
          { key: 'Mod-Enter', run: () => (latest.current.onRun(), true) },
          { key: 'Tab', run: acceptCompletion },
          ...closeBracketsKeymap,
          ...defaultKeymap,
          ...historyKeymap,
          ...searchKeymap,
        ]),
        [lintGutter(), lineNumbers(), highlightActiveLine(), highlightSpecialChars()],
        [history(), search({ top: true }), bracketMatching(), closeBrackets(), TYPE_OVER_LINES],
        [yaml(), syntaxHighlighting(COLOURS), LOOK],
        autocompletion({ override: [completeScenario], icons: false }),
        linter(diagnose, { delay: 250 }),
        EditorView.contentAttributes.of({ 'aria-label': 'Scenario', tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) latest.current.onChange(state.doc.toString());
        }),
      ],
    });
    props.view.current = view;
    return () => view.destroy();
  }, []);

  return <div ref={host} class="editor" />;
}
