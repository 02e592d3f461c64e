import type { TradingDate } from '../market/calendar.ts';
import { InputError } from '../market/input.ts';
import type { Price } from '../market/price.ts';
import type { Security } from '../market/security.ts';
import { Fault, FaultList } from './fault.ts';
import { readHead, type Head, type OpenSymbolList } from './head.ts';
import { LIMITS } from './limits.ts';
import type { CheckedScenario } from './schema.ts';
import { StepChecker } from './step-faults.ts';
import { TOO_MANY_STEPS } from './steps.ts';
import { withSource, type Input } from './syntax/source.ts';
import type { Scenario } from './types.ts';
import { readValue, Refusal, TRADING_DATE, CALENDAR_DATE } from './values.ts';

export interface ReadOptions {
  /** The name that messages give the source. */
  file?: string;
  /** Takes the place of the scenario's date. */
  date?: string;
  /** Takes the place of the scenario's `rules`. */
  rules?: string;
  /** Opens a file of `symbolsFrom`. Without it, `symbolsFrom` is refused. */
  openSymbolList?: OpenSymbolList;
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

function securitiesOf(
  head: CheckedScenario,
  { symbols, lists }: Head,
  warn: ReadOptions['warn'],
): Security[] {
  return [...symbols].map(([symbol, key]) => {
    const given = head.symbols[key] as CheckedScenario['symbols'][string];
    const rows = lists.flatMap((list) => list.get(symbol) ?? []);
    if (lists.length > 0 && rows.length === 0 && !given.group && !given.listing)
      warn?.(`${symbol} is in no file of symbolsFrom, so it is taken as Nasdaq-listed, in the Control Group`);
    if (given.leverage !== undefined && given.tier === 1)
      warn?.(`${symbol} is in Tier 1, where leverage does not widen the Price Bands`);
    return {
      symbol,
      previousClose: (given.ipoPrice ?? given.previousClose) as Price,
      tier: given.tier ?? 2,
      group: given.group ?? rows.findLast((row) => row.group)?.group ?? 'control',
      listing: given.listing ?? rows.findLast((row) => row.listing)?.listing ?? 'nasdaq',
      ...(given.ipoPrice !== undefined && { ipo: true, listing: 'nasdaq' }),
      ...(given.leverage !== undefined && { leverage: given.leverage }),
    };
  });
}

/** Reads and checks a whole scenario. Its faults throw one `InputError`, with the file, line and cause of each. */
export function readScenario(input: Input, options: ReadOptions = {}): Scenario {
  const dates = {
    ...(options.date !== undefined && { date: readDate(options.date) }),
    ...(options.rules !== undefined && { rules: readDate(options.rules, CALENDAR_DATE) }),
  };
  return withSource(input, options.file, (source, lineOf) => {
    options.vetCount?.(source.stepCount);
    if (source.stepCount > LIMITS.steps) throw new Fault(TOO_MANY_STEPS, ['steps']);
    const read = readHead(source.head, dates, options.openSymbolList);
    const { checked: head, date, ports } = read;
    const symbols = [...read.symbols.keys()];
    const checker = new StepChecker({ symbols, ports, date, lineOf }, read.doubted);
    checker.readAll(source);
    const faults = FaultList.of(read.faults, checker.faults);
    if (!head || faults.items.length > 0) throw faults;
    const securities = securitiesOf(head, read, options.warn);

    // The last moment is every symbol's, in place of any steps that only moved the clock to it.
    const { steps, time } = checker.reader;
    while (steps.at(-1)?.command.action === 'advance' && steps.at(-1)?.command.time === time) steps.pop();
    for (const symbol of symbols) steps.push({ symbol, command: { action: 'advance', time } });

    return {
      name: head.name || options.file?.replace(/^.*[/\\]/, '').slice(0, LIMITS.nameLength) || 'Scenario',
      ...(head.description && { description: head.description }),
      date,
      ...(head.rules && { rules: head.rules }),
      seed: head.seed ?? 0,
      securities,
      ports: [...ports.values()],
      steps,
    };
  });
}
