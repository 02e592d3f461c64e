import type { HeldFor } from '../../market/events.ts';
import type { Port } from '../../market/port.ts';
import { startDepth } from '../auction/halt.ts';
import { byPriority, type Order, type Piece } from '../book/order.ts';
import type { Entry } from '../book/registry.ts';
import { setLuld } from '../luld/bands.ts';
import { fileAll } from '../orders/repricing.ts';
import type { Execution } from '../state/executions.ts';
import { Market } from '../state/market.ts';
import type { EventSink } from '../state/output.ts';
import { addToHeld, shelve } from '../state/shares.ts';
import type { Sale } from '../state/tape.ts';
import { upgradedSections } from './format-1.ts';
import { reopenOrder, type SavedOrder } from './orders.ts';
import { FORMAT, ORDER_KEY, type Sections, type SavedRecord } from './records.ts';

type Records = Map<string, unknown>;

function section<Name extends keyof Sections>(records: Records, name: Name): Sections[Name] {
  if (!records.has(name)) throw new Error(`The saved book has no "${name}" record.`);
  // The market changes these in place, and the caller may still hold the records.
  return JSON.parse(JSON.stringify(records.get(name))) as Sections[Name];
}

function numbered<Value>(records: Records, name: string, first: number): Value[] {
  const values: Value[] = [];
  while (records.has(`${name}:${first + values.length}`))
    values.push(records.get(`${name}:${first + values.length}`) as Value);
  return values;
}

function reopenTape({ tape }: Market, records: Records): void {
  const { firstSale, firstExecution, ...sales } = section(records, 'tape');
  const reviews = section(records, 'reviews');
  Object.assign(tape, sales, reviews, { broken: new Set(reviews.broken) });
  tape.window.restart(firstSale);
  for (const sale of numbered<Sale>(records, 'sale', firstSale)) tape.addToWindow(sale);
  tape.executions.restart(firstExecution);
  for (const execution of numbered<Execution>(records, 'execution', firstExecution))
    tape.executions.push(execution);
}

function reopenOrders(market: Market, records: Records, ports: Port[]): void {
  const pieces: Piece[] = [];
  const held: Order[] = [];
  for (const [key, value] of records) {
    if (!key.startsWith(ORDER_KEY) || value === null) continue;
    const [firm, id] = JSON.parse(key.slice(ORDER_KEY.length)) as [string, string];
    const saved = value as SavedOrder | Extract<Entry, string>;
    const entry = typeof saved === 'string' ? saved : reopenOrder(saved, id, ports[saved.port] as Port);
    market.orders.set(firm, id, entry);
    if (typeof entry === 'string') continue;
    if (entry.held !== null) held.push(entry);
    market.expiries.schedule(entry, market.day.date);
    pieces.push(...entry.pieces);
  }
  for (const order of held.sort(byPriority)) addToHeld(market, order, order.held as HeldFor);
  for (const piece of pieces.sort((a, b) => a.ref - b.ref)) shelve(market, piece);
}

export interface Reopened {
  market: Market;
  ports: Port[];
  /** Its records were of an earlier format. */
  upgraded: boolean;
}

export function reopenMarket(saved: Iterable<SavedRecord>, sink: EventSink): Reopened {
  const records: Records = new Map(saved);
  const format = section(records, 'format');
  const upgraded = format === 1;
  if (upgraded) {
    const sections = upgradedSections((name) => section(records, name));
    for (const [name, value] of Object.entries(sections)) records.set(name, value);
  } else if (format !== FORMAT)
    throw new Error(`The book was saved in format ${format}, and this release reads up to ${FORMAT}.`);

  const day = section(records, 'day');
  const { time, seq, lastRef } = section(records, 'clock');
  const market = new Market({ ...section(records, 'setup'), date: day.date }, sink);
  market.day = day;
  market.lastRef = lastRef;
  market.out.seq = seq;
  market.setTime(time);
  market.published = section(records, 'nbbo');
  market.quotes = section(records, 'quotes');
  setLuld(market, section(records, 'luld'));
  Object.assign(market, section(records, 'halt'));
  reopenTape(market, records);

  const ports = numbered<Port>(records, 'port', 0);
  reopenOrders(market, records, ports);
  if (market.halt === null) fileAll(market);
  else startDepth(market);
  return { market, ports, upgraded };
}
