import type { ComponentChildren } from 'preact';
import { useEffect, useErrorBoundary } from 'preact/hooks';
import { messageOf } from '../format.ts';
import { Icon } from './icon.tsx';

type Children = { children?: ComponentChildren };

export function Brand() {
  return (
    <span class="brand">
      <Icon name="logo" />
      Tickyard
    </span>
  );
}

interface PanelProps extends Children {
  title: string;
  name: string;
  /** Shown in place of the title. */
  heading?: ComponentChildren;
  tools?: ComponentChildren;
}

export function Panel(props: PanelProps) {
  return (
    <section class={`panel ${props.name}`} aria-label={props.title}>
      <header>
        {props.heading || <h2>{props.title}</h2>}
        {props.tools}
      </header>
      {props.children}
    </section>
  );
}

export function Empty({ title, children }: Children & { title: string }) {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function Loading({ children }: Children) {
  return (
    <div class="empty" role="status">
      <span class="spinner" />
      {children}
    </div>
  );
}

export function Problem({ children, retry }: Children & { retry?: () => void }) {
  return (
    <div class="problem" role="alert">
      <span>{children}</span>
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}

/** Keeps a fault in one view from leaving a blank page. */
export function Guard({ children }: Children) {
  const [error, reset] = useErrorBoundary(console.error) as [unknown, () => void];
  return error ? <Problem retry={reset}>This view failed: {messageOf(error)}</Problem> : <>{children}</>;
}

interface ChoiceProps<Value extends string> {
  label: string;
  options: readonly Value[];
  value: Value;
  onChange(value: Value): void;
  note?(value: Value): ComponentChildren;
}

/** A row of buttons, one of which is down. */
export function Choice<Value extends string>({ label, options, value, onChange, note }: ChoiceProps<Value>) {
  return (
    <div class="choice" role="group" aria-label={label}>
      {options.map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {option}
          {note?.(option)}
        </button>
      ))}
    </div>
  );
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Tickyard`;
  }, [title]);
}
