import type { GatewayOptions } from '../../shared/gateway/gateway.ts';
import type { DrillAddresses, DrillOptions, DrillResult } from '../../shared/local/drill.ts';
import { SECOND } from '../../shared/market/time.ts';
import { countExpectations } from '../../shared/scenario/expect.ts';
import { rulebooksOf, ruleDaysOf } from '../../shared/scenario/provenance.ts';
import { counted, printable } from '../../shared/scenario/text.ts';
import type { Scenario } from '../../shared/scenario/types.ts';
import type { WireFlags } from '../gateway/flags.ts';
import { directions } from '../gateway/setup.ts';
import { outputLook, print, printAll, wrap } from '../output.ts';
import { failureTexts, verdictLine, type Outcome } from '../run/outcome.ts';
import { reportLines } from './report.ts';

/** What a drill prints as it goes, and at its end. */
interface Format extends Pick<DrillOptions, 'onReady' | 'onEvents' | 'onPrompt'> {
  onEnd(result: DrillResult, outcome: Outcome): Promise<void>;
}

const TEXT_WIDTH = 100;

function pace({ steps }: Scenario, { facts: { clock, speed } }: DrillAddresses): string {
  const start = `${clock.time.slice(0, 8)} on ${clock.date}`;
  if (speed === 0)
    return `The clock stands at ${start} until you move it, in the console or through the API.`;
  if (speed === 'max') return `The clock starts at ${start}, and jumps from one prompt to the next.`;
  const seconds = ((steps.at(-1)?.command.time ?? 0) - (steps[0]?.command.time ?? 0)) / SECOND / speed;
  const known = !steps.some(({ command }) => command.action === 'nextDay' || 'wait' in command);
  const lasts = known ? `, and the drill lasts ${counted(Math.ceil(seconds), 'second')}` : '';
  return `The clock starts at ${start} when your client logs in. It runs at ${speed} times real time${lasts}.`;
}

function introduction(scenario: Scenario, ready: DrillAddresses): string {
  const { name, description = '', securities, steps } = scenario;
  const checks = countExpectations(steps) > 0;
  const rulebooks = rulebooksOf(ruleDaysOf(scenario)).map(
    ({ date, amended, caveat }) => `Under the rules of ${date}. ${amended} ${caveat ?? ''}`,
  );
  const paragraphs = [
    name,
    description.replace(/\s+/g, ' '),
    ...rulebooks,
    `Trade ${securities.map(({ symbol }) => symbol).join(', ')}. ${pace(scenario, ready)} Ctrl-C ends it early.`,
    checks ? '' : 'This drill checks nothing of your client. "tickyard drill" lists some that do.',
  ];
  return paragraphs
    .filter(Boolean)
    .map((text) => `${wrap(printable(text.trim()), TEXT_WIDTH).join('\n')}\n\n`)
    .join('');
}

export function textFormat(scenario: Scenario, gateway: GatewayOptions, flags: WireFlags): Format {
  const look = outputLook();
  return {
    onReady(ready) {
      const { url, key, run, ports, facts } = ready;
      const console = `  Console   ${url}  key ${key}\n${run === null ? '' : `  Run       ${run}\n`}`;
      return print(
        `${introduction(scenario, ready)}${directions(ports, facts, gateway, flags)}\n${console}\n`,
      );
    },
    onPrompt: (say) => print(`${look.colors.bold(`> ${printable(say.trim())}`)}\n`),
    async onEnd({ stories, droppedMessages }, outcome) {
      await printAll(reportLines(stories, look));
      if (droppedMessages > 0)
        await print(`${counted(droppedMessages, 'earlier message')} not kept; --wire-log keeps all.\n`);
      await printAll(['\n', ...failureTexts(outcome), verdictLine(outcome, look)]);
    },
  };
}

const line = (value: object): string => `${JSON.stringify(value)}\n`;

export function jsonLinesFormat(_: Scenario, { password }: GatewayOptions): Format {
  return {
    onReady: ({ url, key, run, ports }) => print(line({ type: 'ready', url, key, run, password, ports })),
    onEvents: (events) => printAll(events.map((event) => line({ type: 'event', event }))),
    onPrompt: (say) => print(line({ type: 'prompt', say })),
    onEnd(_result, outcome) {
      const { verdict, expectations, tally, unreached, failures, warnings } = outcome;
      process.stderr.write(failureTexts(outcome).join(''));
      return print(line({ type: 'verdict', verdict, expectations, tally, unreached, failures, warnings }));
    },
  };
}
