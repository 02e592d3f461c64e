import { PROTOCOLS, type Port } from '../../shared/market/port.ts';
import { PILOT_GROUPS } from '../../shared/market/security.ts';
import { compareFates, compareMarkets, keyOfCompared, playOut, vary } from '../../shared/scenario/compare.ts';
import type { ComparedOrder, ComparedTopic } from '../../shared/scenario/compare.ts';
import { hint } from '../../shared/scenario/hints.ts';
import { readContent, withFiles } from '../../shared/scenario/files.ts';
import { pilotWarnings } from '../../shared/scenario/pilot-dates.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import { counted, grouped, printable, quoted } from '../../shared/scenario/text.ts';
import type { Scenario } from '../../shared/scenario/types.ts';
import { oneOf, TRADING_DATE, type Kind } from '../../shared/scenario/values.ts';
import { CliError } from '../exit.ts';
import { flagValue } from '../flag-value.ts';
import { findScenario } from '../library/find.ts';
import { outputLook, print, printAll } from '../output.ts';
import { amendmentLines, amendmentsIn, causeLine, causesByDate } from './amendments.ts';
import { orderTable, topicTable } from './table.ts';
import { refusalsIn, type Variant } from './warnings.ts';

export interface CompareFlags {
  groups?: string[];
  protocols?: string[];
  dates?: string[];
  ports?: string[];
  format: 'text' | 'json';
  all?: boolean;
}

const MOST_VARIANTS = 20;

/** The values of one flag, or one undefined that leaves the scenario as it is. */
function choices<Value>(flag: string, kind: Kind<Value>, written?: string[]): (Value | undefined)[] {
  const values = written?.map((text) => flagValue(flag, kind, text));
  return values?.length ? [...new Set(values)] : [undefined];
}

function portChooser(scenario: Scenario, names: string[] | undefined): (port: Port) => boolean {
  const isNamed = (port: Port, name: string): boolean => port.name.toUpperCase() === name.toUpperCase();
  const unknown = names?.find((name) => !scenario.ports.some((port) => isNamed(port, name)));
  if (unknown !== undefined) {
    const known = scenario.ports.map(({ name }) => name);
    throw new CliError(`--ports: the scenario has no port ${quoted(unknown)}${hint(unknown, known, 'port')}`);
  }
  return (port) => names?.some((name) => isNamed(port, name)) ?? true;
}

function variantsOf(file: string, flags: CompareFlags): Map<string, Variant> {
  if (flags.ports && !flags.protocols)
    throw new CliError('--ports says which ports --protocols changes; give both');
  const usual = flags.protocols || flags.dates ? undefined : [...PILOT_GROUPS];
  const groups = choices('--groups', oneOf(PILOT_GROUPS), flags.groups ?? usual);
  const protocols = choices('--protocols', oneOf(PROTOCOLS), flags.protocols);
  const dates = choices('--dates', TRADING_DATE, flags.dates);
  const count = groups.length * protocols.length * dates.length;
  if (count < 2)
    throw new CliError('give two or more groups, protocols or dates, such as --protocols FIX,OUCH');
  if (count > MOST_VARIANTS)
    throw new CliError(`that makes ${count} variants, and the most is ${MOST_VARIANTS}`);

  const content = readContent(file);
  const variants = new Map<string, Variant>();
  for (const date of dates) {
    const scenario = readScenario(content, withFiles({ file, date }));
    const moves = portChooser(scenario, flags.ports);
    for (const group of groups)
      for (const protocol of protocols)
        variants.set([date, group, protocol].filter(Boolean).join(' '), {
          setting: [group, protocol].join(' '),
          written: scenario,
          varied: vary(scenario, { group, protocol, moves }),
        });
  }
  return variants;
}

/** What would make "no difference" mean less than it says. */
function warningsOf(variants: Map<string, Variant>, { ports, dates }: CompareFlags): string[] {
  const [{ written }] = [...variants.values()] as [Variant];
  const unused = (ports ?? []).filter((name) => {
    const moves = portChooser(written, [name]);
    return !written.steps.some(({ command }) => 'port' in command && moves(command.port));
  });
  const { rules } = written;
  return [
    ...unused.map((name) => `no step uses the port ${quoted(name)}`),
    ...(dates && rules ? [`the scenario has "rules", so every date plays those of ${rules}`] : []),
    ...[...variants.values()].flatMap(({ varied }) => pilotWarnings(varied)).slice(0, 1),
    ...refusalsIn(variants),
  ];
}

function tally(differing: number, total: number): string {
  if (total === 0) return 'The scenario has no orders to compare.\n';
  return differing === 0
    ? `No difference in the fate of ${counted(total, 'order')}.\n`
    : `${grouped(differing)} of ${counted(total, 'order')} fared differently.\n`;
}

export async function compare(wanted: string, flags: CompareFlags): Promise<void> {
  const file = findScenario(wanted);
  const byName = variantsOf(file, flags);
  for (const words of warningsOf(byName, flags))
    console.error(printable(`tickyard: ${file}: warning: ${words}`));
  const variants = [...byName.keys()];
  const runs = [...byName.values()].map(({ setting, varied }) => ({
    setting,
    run: playOut(varied, flags.dates !== undefined),
  }));
  const played = runs.map(({ run }) => run);
  const { name } = ([...byName.values()] as [Variant])[0].varied;
  const causes = causesByDate(runs);
  const orders = compareFates(played);
  const differing = orders.filter(({ differs }) => differs).length;
  const shown = orders.filter(({ differs }) => flags.all || differs);
  const market = (causes ? compareMarkets(played) : []).filter(
    (topic) => flags.all || causes?.has(keyOfCompared(topic)),
  );
  const causeOf = (compared: ComparedOrder | ComparedTopic) => causes?.get(keyOfCompared(compared));
  const amendments = causes ? amendmentsIn(causes) : undefined;

  if (flags.format === 'json') {
    const explained = (compared: ComparedOrder | ComparedTopic) => ({
      ...compared,
      amendments: causeOf(compared)?.map(({ since }) => since),
    });
    const dated = causes && { amendments, market: market.map(explained) };
    const head = { name, variants, total: orders.length, differing, ...dated };
    await print(`${JSON.stringify(head).slice(0, -1)},"orders":[`);
    await printAll(shown.map((order, index) => `${index ? ',' : ''}\n${JSON.stringify(explained(order))}`));
    return print('\n]}\n');
  }
  const look = outputLook();
  await print(`${look.colors.bold(printable(name))}\n${variants.join(' | ')}\n\n`);
  for (const topic of market)
    await print(`${topicTable(topic, variants, look, flags.all)}${causeLine(causeOf(topic), look)}\n`);
  for (const order of shown)
    await print(`${orderTable(order, variants, look)}${causeLine(causeOf(order), look)}\n`);
  await print(tally(differing, orders.length));
  if (amendments) await print(amendmentLines(amendments, look));
}
