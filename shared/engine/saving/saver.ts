import type { Port } from '../../market/port.ts';
import type { Log } from '../book/log.ts';
import type { Market } from '../state/market.ts';
import { saveOrder } from './orders.ts';
import { orderKey, sectionsOf, type Json, type SavedRecord } from './records.ts';

/** How much of the state a set of records already holds. */
interface Mark {
  sections: Map<string, string>;
  ports: number;
  sales: number;
  executions: number;
}

function newEntries(name: string, log: Log<number[]>, from: number): SavedRecord[] {
  const first = Math.max(from, log.first);
  return Array.from({ length: Math.max(0, log.end - first) }, (_, i) => [
    `${name}:${first + i}`,
    log.at(first + i) as Json,
  ]);
}

/** Turns an engine's state into records: all of it, or what has changed. */
export class Saver {
  private readonly numbersByText = new Map<string, number>();
  private readonly numbers = new WeakMap<Port, number>();
  private mark: Mark | null = null;

  /** `ports` are those of the records from which the market was reopened. */
  constructor(
    private readonly market: Market,
    private readonly ports: Port[],
  ) {
    ports.forEach((port, number) => this.numbersByText.set(JSON.stringify(port), number));
  }

  everything(): SavedRecord[] {
    const nothing: Mark = { sections: new Map(), ports: 0, sales: 0, executions: 0 };
    return this.since(nothing, this.market.orders.firms, this.sectionTexts());
  }

  changes(): SavedRecord[] {
    const { changed } = this.market.orders;
    const sections = this.sectionTexts();
    const records =
      this.mark === null || changed === null ? this.everything() : this.since(this.mark, changed, sections);
    this.startTracking(sections);
    return records;
  }

  startTracking(sections = this.sectionTexts()): void {
    const { tape, orders } = this.market;
    this.mark = {
      sections: new Map(sections),
      ports: this.ports.length,
      sales: tape.window.end,
      executions: tape.executions.end,
    };
    orders.changed = new Map();
  }

  private sectionTexts(): [string, string][] {
    return Object.entries(sectionsOf(this.market)).map(([key, value]) => [key, JSON.stringify(value)]);
  }

  private since(
    mark: Mark,
    ids: Map<string, { keys(): Iterable<string> }>,
    sections: [string, string][],
  ): SavedRecord[] {
    const { tape, orders } = this.market;
    const orderRecords: SavedRecord[] = [];
    for (const [firm, ofFirm] of ids) {
      for (const id of ofFirm.keys()) {
        const entry = orders.get(firm, id) ?? null;
        const value =
          entry === null || typeof entry === 'string' ? entry : saveOrder(entry, this.numberOf(entry.port));
        orderRecords.push([orderKey(firm, id), value as Json]);
      }
    }
    return [
      ...sections
        .filter(([key, text]) => mark.sections.get(key) !== text)
        .map(([key, text]): SavedRecord => [key, JSON.parse(text) as Json]),
      ...this.ports.slice(mark.ports).map((port, i): SavedRecord => [`port:${mark.ports + i}`, { ...port }]),
      ...orderRecords,
      ...newEntries('sale', tape.window, mark.sales),
      ...newEntries('execution', tape.executions, mark.executions),
    ];
  }

  private numberOf(port: Port): number {
    let number = this.numbers.get(port);
    if (number !== undefined) return number;
    const text = JSON.stringify(port);
    number = this.numbersByText.get(text) ?? this.ports.push(port) - 1;
    this.numbersByText.set(text, number);
    this.numbers.set(port, number);
    return number;
  }
}
