import './styles/console.css';
import { render } from 'preact';
import { ScenariosPage } from './editor/scenarios-page.tsx';
import { RunPage } from './live/run-page.tsx';
import { Brand, Guard } from './shell/parts.tsx';
import { route } from './shell/route.ts';
import { RunsPage } from './shell/runs-page.tsx';
import { firm, key, signOut } from './shell/session.ts';
import { SignIn } from './shell/sign-in.tsx';
import { ThemeButton } from './shell/theme.tsx';

function Page() {
  const { section, path } = route.value;
  if (key.value === null) return <SignIn />;
  if (section !== 'runs') return <ScenariosPage path={path} />;
  return path ? <RunPage key={path} id={path} /> : <RunsPage />;
}

function Console() {
  const onRuns = route.value.section === 'runs';
  const signedIn = key.value !== null;
  return (
    <>
      <header class="top">
        <Brand />
        {signedIn && (
          <nav aria-label="Sections">
            <a href="#/scenarios" aria-current={onRuns ? undefined : 'page'}>
              Scenarios
            </a>
            <a href="#/runs" aria-current={onRuns ? 'page' : undefined}>
              Runs
            </a>
          </nav>
        )}
        <span class="firm">{firm.value && `Firm ${firm.value}`}</span>
        {signedIn && (
          <button type="button" class="quiet" onClick={() => signOut()}>
            Sign out
          </button>
        )}
        <ThemeButton />
      </header>
      <Guard key={route.value.section}>
        <Page />
      </Guard>
    </>
  );
}

render(<Console />, document.getElementById('app') as HTMLElement);
