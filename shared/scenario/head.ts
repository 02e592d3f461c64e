import { FIRST_DATE, type TradingDate } from '../market/calendar.ts';
import { InputError } from '../market/input.ts';
import type { Security } from '../market/security.ts';
import { Fault, FaultList } from './fault.ts';
import { LIMITS } from './limits.ts';
import { declarePorts, type PortTable } from './ports.ts';
import { scenarioSchema, securitySchema, type CheckedScenario } from './schema.ts';
import { whyNotTrading } from './spellings.ts';
import { isMapping } from './syntax/yaml.ts';
import { grouped } from './text.ts';
import { faultsOf, MARKET_PRICE, readValue, Refusal, SYMBOL } from './values.ts';

export type ListedSymbol = Partial<Pick<Security, 'group' | 'listing'>>;
/** What a symbol list says of the stocks that it names. */
export type SymbolList = ReadonlyMap<string, ListedSymbol>;
export type OpenSymbolList = (path: string) => SymbolList;

/** All that is outside the steps. Where it has faults, this is still enough to check the steps by. */
export interface Head {
  /** Undefined if it has faults of form. */
  checked: CheckedScenario | undefined;
  faults: FaultList;
  date: TradingDate;
  /** Each symbol, and its key as written. */
  symbols: Map<string, string>;
  ports: PortTable;
  lists: SymbolList[];
  /** The keys of a step that may rightly name something that a fault here has hidden. */
  doubted: Set<'symbol' | 'port'>;
}

const { shape } = scenarioSchema;

/** A stock has a previous close or is an IPO. One with an unknown key has been told of that already. */
function priceFault(security: unknown, key: string): Fault | null {
  if (!isMapping(security)) return null;
  const at = ['symbols', key];
  if (security.ipoPrice === undefined) {
    const misspelt = Object.keys(security).some((name) => !Object.hasOwn(securitySchema.shape, name));
    if (security.previousClose !== undefined || misspelt) return null;
    return new Fault(`missing; give ${MARKET_PRICE.what}`, [...at, 'previousClose']);
  }
  if (security.previousClose !== undefined)
    return new Fault('an IPO has no previous close; give "previousClose" or "ipoPrice"', [...at, 'ipoPrice']);
  if (securitySchema.shape.listing.safeParse(security.listing).data !== 'other') return null;
  return new Fault('only a Nasdaq listing has its IPO here', [...at, 'listing']);
}

function readSymbols(written: unknown, { faults, symbols, doubted }: Head): void {
  const keys = isMapping(written) ? Object.keys(written) : [];
  for (const key of keys) {
    const symbol = readValue(SYMBOL, key);
    if (symbol instanceof Refusal) faults.add(new Fault(symbol.problem, ['symbols', key]));
    else if (symbols.has(symbol)) faults.add(new Fault(`${symbol} is given twice`, ['symbols', key]));
    else symbols.set(symbol, key);
    const fault = priceFault((written as Record<string, unknown>)[key], key);
    if (fault) faults.add(fault);
  }
  if (isMapping(written) && keys.length === 0)
    faults.add(new Fault('a scenario needs at least one symbol', ['symbols']));
  if (symbols.size < Math.max(1, keys.length)) doubted.add('symbol');
}

/** A port with faulty choices keeps its name, and one that cannot be declared is left out. */
function readPorts(written: unknown, { checked, faults, doubted }: Head): PortTable {
  const declared = new Map(
    Object.entries(checked?.ports ?? (isMapping(written) ? written : {})).map(([key, choices]) => [
      key,
      checked?.ports?.[key] ?? shape.ports.safeParse({ port: choices }).data?.port ?? null,
    ]),
  );
  for (;;) {
    try {
      return declarePorts(Object.fromEntries(declared));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      faults.add(error);
      doubted.add('port');
      if (faults.full || !declared.delete(String(error.path[1]))) declared.clear();
    }
  }
}

/** Keeps only the rows of the scenario's symbols, so that one list at a time is in memory. */
function openLists(written: unknown, { faults, symbols, lists }: Head, open?: OpenSymbolList): void {
  for (const [index, path] of (shape.symbolsFrom.safeParse(written).data ?? []).entries()) {
    if (!open) {
      const advice = 'give each symbol its group and listing, or send the file with "tickyard run --url"';
      return faults.add(new Fault(`files cannot be read here; ${advice}`, ['symbolsFrom']));
    }
    try {
      lists.push(new Map([...open(path)].filter(([symbol]) => symbols.has(symbol))));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.add(new Fault(error.message, ['symbolsFrom', index]));
    }
  }
}

/** Gathers its faults, and throws only one that leaves nothing to read. `given` takes the place of what is written. */
export function readHead(document: unknown, given: object, open?: OpenSymbolList): Head {
  if (document === null) throw new Fault('this is empty; a scenario needs "date", "symbols" and "steps"');
  if (!isMapping(document)) throw new Fault('a scenario is a mapping with "date", "symbols" and "steps"');
  if (isMapping(document.symbols) && Object.keys(document.symbols).length > LIMITS.symbols)
    throw new Fault(`a scenario may have at most ${grouped(LIMITS.symbols)} symbols`, ['symbols']);
  const written: Record<string, unknown> = { ...document, ...given };
  const head: Head = {
    checked: scenarioSchema.safeParse(written).data,
    faults: new FaultList(),
    // In place of a faulty date, one that every `nextDay` is after.
    date: FIRST_DATE,
    symbols: new Map(),
    ports: new Map(),
    lists: [],
    doubted: new Set(),
  };
  const { checked, faults } = head;
  const date = shape.date.safeParse(written.date).data;
  const problem = date && whyNotTrading(date);
  if (problem) faults.add(new Fault(problem, ['date']));
  else if (date) head.date = date;
  if (!checked) faults.addAll(faultsOf(scenarioSchema, written));

  readSymbols(written.symbols, head);
  head.ports = readPorts(written.ports, head);
  // An unknown key may be `ports`, misspelt.
  const unknown = Object.keys(written).some((key) => !Object.hasOwn(shape, key));
  if (written.ports === undefined ? unknown : !isMapping(written.ports)) head.doubted.add('port');
  openLists(written.symbolsFrom, head, open);
  return head;
}
