import type { TradingDate } from '../market/calendar.ts';
import { InputError } from '../market/input.ts';
import type { Security } from '../market/security.ts';
import { Fault } from './fault.ts';
import { LIMITS } from './limits.ts';
import { declarePorts } from './ports.ts';
import { scenarioSchema, type CheckedScenario } from './schema.ts';
import { whyNotTrading } from './spellings.ts';
import { StepReader, TOO_MANY_STEPS } from './steps.ts';
import { withSource, type Input } from './syntax/source.ts';
import { isMapping } from './syntax/yaml.ts';
import { grouped } from './text.ts';
import type { Scenario } from './types.ts';
import { check, readValue, Refusal, SYMBOL, TRADING_DATE, CALENDAR_DATE } from './values.ts';

export type ListedSymbol = Partial<Pick<Security, 'group' | 'listing'>>;
/** What a symbol list says of the stocks that it names. */
export type SymbolList = ReadonlyMap<string, ListedSymbol>;

export interface ReadOptions {
  /** The name that messages give the source. */
  file?: string;
  /** Takes the place of the scenario's date. */
  date?: string;
  /** Takes the place of the scenario's `rules`. */
  rules?: string;
  /** Opens a file of `symbolsFrom`. Without it, `symbolsFrom` is refused. */
  openSymbolList?: (path: string) => SymbolList;
  /** Hears of what is allowed but may be a slip. */
  warn?: (message: string) => void;
  /** Hears how many steps are written before any is read, so that a host can throw at a lower limit of its own. */
  vetCount?: (steps: number) => void;
}

/** Reads a date given beside a scenario, as `--date` is. */
export function readDate(written: string, kind = TRADING_DATE): TradingDate {
  const date = readValue(kind, written);
  if (date instanceof Refusal) throw new InputError(date.problem);
  return date;
}

/** Keeps only the rows of the scenario's symbols, so that one list at a time is in memory. */
function openLists(head: CheckedScenario, open: ReadOptions['openSymbolList']): SymbolList[] {
  return (head.symbolsFrom ?? []).map((path, index) => {
    if (!open) {
      const advice = 'give each symbol its group and listing, or send the file with "tickyard run --url"';
      throw new Fault(`files cannot be read here; ${advice}`, ['symbolsFrom']);
    }
    try {
      const list = open(path);
      const kept = new Map<string, ListedSymbol>();
      for (const written of Object.keys(head.symbols)) {
        const symbol = readValue(SYMBOL, written);
        if (symbol instanceof Refusal) continue;
        const row = list.get(symbol);
        if (row) kept.set(symbol, row);
      }
      return kept;
    } catch (error) {
      throw error instanceof InputError ? new Fault(error.message, ['symbolsFrom', index]) : error;
    }
  });
}

function securitiesOf(head: CheckedScenario, lists: SymbolList[], warn: ReadOptions['warn']): Security[] {
  const securities = new Map<string, Security>();
  for (const [written, given] of Object.entries(head.symbols)) {
    const at = ['symbols', written];
    const symbol = readValue(SYMBOL, written);
    if (symbol instanceof Refusal) throw new Fault(symbol.problem, at);
    if (securities.has(symbol)) throw new Fault(`${symbol} is given twice`, at);
    const rows = lists.flatMap((list) => list.get(symbol) ?? []);
    if (lists.length > 0 && rows.length === 0 && !given.group && !given.listing)
      warn?.(`${symbol} is in no file of symbolsFrom, so it is taken as Nasdaq-listed, in the Control Group`);
    securities.set(symbol, {
      symbol,
      previousClose: given.previousClose,
      tier: given.tier ?? 2,
      group: given.group ?? rows.findLast((row) => row.group)?.group ?? 'control',
      listing: given.listing ?? rows.findLast((row) => row.listing)?.listing ?? 'nasdaq',
    });
  }
  if (securities.size === 0) throw new Fault('a scenario needs at least one symbol', ['symbols']);
  return [...securities.values()];
}

function checkHead(head: unknown, dates: Pick<ReadOptions, 'date' | 'rules'>): CheckedScenario {
  if (head === null) throw new Fault('this is empty; a scenario needs "date", "symbols" and "steps"');
  if (!isMapping(head)) throw new Fault('a scenario is a mapping with "date", "symbols" and "steps"');
  if (isMapping(head.symbols) && Object.keys(head.symbols).length > LIMITS.symbols)
    throw new Fault(`a scenario may have at most ${grouped(LIMITS.symbols)} symbols`, ['symbols']);
  const checked = check(scenarioSchema, { ...head, ...dates });
  const problem = whyNotTrading(checked.date);
  if (problem) throw new Fault(problem, ['date']);
  return checked;
}

/** Reads and checks a whole scenario. A fault in it throws an `InputError` with the file, line and cause. */
export function readScenario(input: Input, options: ReadOptions = {}): Scenario {
  const dates = {
    ...(options.date !== undefined && { date: readDate(options.date) }),
    ...(options.rules !== undefined && { rules: readDate(options.rules, CALENDAR_DATE) }),
  };
  return withSource(input, options.file, (source, lineOf) => {
    options.vetCount?.(source.stepCount);
    if (source.stepCount > LIMITS.steps) throw new Fault(TOO_MANY_STEPS, ['steps']);
    const head = checkHead(source.head, dates);
    const lists = openLists(head, options.openSymbolList);
    const securities = securitiesOf(head, lists, options.warn);
    const symbols = securities.map(({ symbol }) => symbol);
    const ports = declarePorts(head.ports);

    const reader = new StepReader({ symbols, ports, date: head.date, lineOf });
    for (let index = 0; index < source.stepCount; index++) reader.read(source.step(index));

    // The last moment is every symbol's, in place of any steps that only moved the clock to it.
    const { steps, time } = reader;
    while (steps.at(-1)?.command.action === 'advance' && steps.at(-1)?.command.time === time) steps.pop();
    for (const symbol of symbols) steps.push({ symbol, command: { action: 'advance', time } });

    return {
      name: head.name || options.file?.replace(/^.*[/\\]/, '').slice(0, LIMITS.nameLength) || 'Scenario',
      ...(head.description && { description: head.description }),
      date: head.date,
      ...(head.rules && { rules: head.rules }),
      seed: head.seed ?? 0,
      securities,
      ports: [...ports.values()],
      steps,
    };
  });
}
