import type { Side } from '../../market/commands.ts';
import { InputError } from '../../market/input.ts';
import { formatPrice, type Price } from '../../market/price.ts';
import { formatTime } from '../../market/time.ts';
import type { FlowRecord } from '../flow.ts';
import { CellError, priceIn, wholeNumber } from './cells.ts';
import { columnsOf, messageIn } from './messages.ts';
import { Table, type Row } from './table.ts';

export interface TextFile {
  name: string;
  chunks: AsyncIterable<Buffer>;
}

function placed<Value>(table: Table, line: number, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof CellError ? table.fault(error.message, line) : error;
  }
}

/** Each level is an ask's price and size, then a bid's. An empty level has a dummy price and no size. */
function pricesIn(cells: string[]): Record<Side, Price[]> {
  if (cells.length % 4 !== 0)
    throw new CellError(`an orderbook row has four columns for each level, and this one has ${cells.length}`);
  const prices: Record<Side, Price[]> = { buy: [], sell: [] };
  for (let at = 0; at < cells.length; at += 2) {
    const price = priceIn(cells[at] as string);
    if (wholeNumber('size', cells[at + 1] as string) > 0) prices[at % 4 === 0 ? 'sell' : 'buy'].push(price);
  }
  return prices;
}

/** Gives each message the orderbook row that follows it. */
class Orderbook {
  private readonly table: Table;
  private readonly batches: AsyncGenerator<Row[]>;
  private rows: Row[] = [];
  private width = 0;

  constructor(file: TextFile) {
    this.table = new Table(file.name);
    this.batches = this.table.read(file.chunks);
  }

  async attach(record: FlowRecord): Promise<void> {
    const row = await this.next();
    if (!row) {
      const problem = `it ends after ${record.row - 1} rows, but there are more messages; the two files must match row for row`;
      throw new InputError(problem, { file: this.table.file });
    }
    const { line } = row;
    const cells = row.cells.slice(this.table.header?.indexColumns ?? 0);
    const visible = placed(this.table, line, () => pricesIn(cells));
    if ((this.width ||= cells.length) !== cells.length)
      throw this.table.fault(
        `this row has ${cells.length} columns, and those before it have ${this.width}`,
        line,
      );
    const { what } = record;
    if (what.kind === 'add' && !visible[what.side].includes(what.price)) {
      const added = `a ${what.side} at ${formatPrice(what.price)}`;
      throw this.table.fault(
        `message ${record.row} adds ${added}, which this row lacks; it is not that file's orderbook`,
        line,
      );
    }
    record.visible = visible;
  }

  async end(): Promise<void> {
    const row = await this.next();
    if (row)
      throw this.table.fault(
        'there are more rows than messages; the two files must match row for row',
        row.line,
      );
  }

  private async next(): Promise<Row | undefined> {
    while (this.rows.length === 0) {
      const batch = await this.batches.next();
      if (batch.done) return undefined;
      this.rows = batch.value.reverse();
    }
    return this.rows.pop();
  }
}

/** Reads a LOBSTER message file, and its orderbook file if there is one, in batches. */
export async function* readLobsterFlow(
  messages: TextFile,
  symbol: string,
  book?: TextFile,
): AsyncGenerator<FlowRecord[]> {
  const table = new Table(messages.name);
  const orderbook = book && new Orderbook(book);
  let columns: ReturnType<typeof columnsOf> | undefined;
  let count = 0;
  let last = 0;

  function toRecord({ line, cells }: Row): FlowRecord {
    const found = (columns ??= placed(table, table.header?.line ?? line, () => columnsOf(table.header)));
    const { time, what } = placed(table, line, () => messageIn(cells, found));
    if (time < last)
      throw table.fault(
        `the time goes back from ${formatTime(last)} to ${formatTime(time)}; the rows must be in their first order`,
        line,
      );
    last = time;
    return { row: ++count, line, time, symbol, what };
  }

  for await (const rows of table.read(messages.chunks)) {
    const records = rows.map(toRecord);
    if (orderbook) for (const record of records) await orderbook.attach(record);
    yield records;
  }
  if (count === 0) throw new InputError('it has no LOBSTER or ITCH 5.0 messages', { file: messages.name });
  await orderbook?.end();
}
