import { signal } from '@preact/signals';
import { forThisBrowser } from '../stored.ts';
import { Icon } from './icon.tsx';

const system = matchMedia('(prefers-color-scheme: dark)');

export const dark = signal(false);

function applyTheme(): void {
  const chosen = forThisBrowser.get('theme');
  const isDark = chosen === null ? system.matches : chosen === 'dark';
  // Charts read their colours from the page, so the page changes first.
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  dark.value = isDark;
}

applyTheme();
system.addEventListener('change', applyTheme);

export function ThemeButton() {
  const label = `Use the ${dark.value ? 'light' : 'dark'} theme`;
  const toggle = () => {
    forThisBrowser.set('theme', dark.value ? 'light' : 'dark');
    applyTheme();
  };
  return (
    <button type="button" class="quiet square" aria-label={label} title={label} onClick={toggle}>
      <Icon name="theme" />
    </button>
  );
}
