import { useEffect, useRef } from 'preact/hooks';
import { Problem, useTitle } from './parts.tsx';
import { signedOutBecause, signIn } from './session.ts';
import { useAction } from './use-action.ts';

export function SignIn() {
  useTitle('Enter a key');
  const action = useAction();
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus(), []);
  const submit = (event: Event) => {
    event.preventDefault();
    action.run(() => signIn(field.current?.value.trim() ?? ''));
  };
  const problem = action.busy ? null : (action.error ?? signedOutBecause.value);
  return (
    <main class="sign-in">
      <form class="panel" onSubmit={submit}>
        <h1>Enter your firm's key</h1>
        <p>
          <code>tickyard serve</code> prints one when it starts. On a hosted sandbox, its operator gives you
          one.
        </p>
        <label>
          Key
          <input ref={field} type="password" autocomplete="off" required />
        </label>
        {problem && <Problem>{problem}</Problem>}
        <button type="submit" class="primary" aria-disabled={action.busy}>
          {action.busy ? 'Checking…' : 'Continue'}
        </button>
        <small>The key stays in this tab, and is sent only to this sandbox.</small>
      </form>
    </main>
  );
}
