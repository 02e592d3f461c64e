import { signal } from '@preact/signals';
import files from 'tickyard:library';
import { LIMITS } from '../../shared/sandbox/limits.ts';
import { decodeText, grouped } from '../../shared/scenario/text.ts';
import { Panel, Problem } from '../shell/parts.tsx';
import { scenarioLink } from '../shell/route.ts';
import { useAction } from '../shell/use-action.ts';
import { Draft, type Source } from './draft.tsx';
import { Library } from './library.tsx';

const FIRST = 'reopening/one-extension.yaml';
/** The editor reads the whole text at each pause in typing. */
const MAX_EDITED_BYTES = 250_000;

const BLANK: Source = {
  id: 'new',
  label: 'New scenario',
  content: `name: My scenario
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "10:00:00", bands: { lower: 19.00, upper: 21.00 } }
  - quote: { bid: 19.95, ask: 20.05 }
`,
};

const opened = signal<Source | null>(null);
let lastShown = FIRST;

async function open(file: File): Promise<void> {
  if (file.size > LIMITS.unzippedBytes)
    throw new Error(`${file.name} is over the sandbox's limit of ${grouped(LIMITS.unzippedBytes)} bytes.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const zipped = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const content = zipped || bytes.length > MAX_EDITED_BYTES ? bytes : decodeText(bytes);
  opened.value = { id: `file:${file.name}:${file.lastModified}:${file.size}`, label: file.name, content };
  location.hash = scenarioLink('file');
}

function sourceAt(path: string): Source {
  if (path === 'file' && opened.value) return opened.value;
  const file = files.find((one) => one.path === path);
  return file ? { id: path, label: `scenarios/${path}`, content: file.text } : BLANK;
}

export function ScenariosPage({ path }: { path: string }) {
  const action = useAction();
  lastShown = path || lastShown;
  const source = sourceAt(lastShown);
  const tools = (
    <>
      <a class="button" href={scenarioLink(BLANK.id)}>
        New
      </a>
      <label class="button">
        Open file
        <input
          type="file"
          class="unseen"
          accept=".yaml,.yml,.json,.gz"
          onChange={({ currentTarget }) => {
            const file = currentTarget.files?.[0];
            currentTarget.value = '';
            if (file) action.run(() => open(file));
          }}
        />
      </label>
    </>
  );
  return (
    <main class="scenarios">
      <Panel title="Scenarios" name="library" tools={tools}>
        {action.error && <Problem>{action.error}</Problem>}
        <Library chosen={source.id} />
      </Panel>
      <Draft key={source.id} source={source} />
    </main>
  );
}
