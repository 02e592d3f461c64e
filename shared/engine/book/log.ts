/**
 * A queue of rows of numbers, each starting with its time. Rows are numbered from 0, so that only new ones need
 * saving. They lie in one flat array, which the garbage collector need not look into.
 */
export class Log<Row extends number[]> {
  private cells: number[] = [];
  /** The number of the row at the start of `cells`. */
  private base = 0;
  /** The numbers of the oldest row that is kept, and of the next to come. */
  first = 0;
  end = 0;

  constructor(private readonly width: Row['length']) {}

  get size(): number {
    return this.end - this.first;
  }

  /** Infinity if there is no row. */
  get oldestTime(): number {
    return this.first === this.end ? Infinity : this.cell(this.first, 0);
  }

  /** The row must be there. */
  cell(number: number, column: number): number {
    return this.cells[(number - this.base) * this.width + column] as number;
  }

  at(number: number): Row | undefined {
    if (number < this.first || number >= this.end) return undefined;
    const start = (number - this.base) * this.width;
    return this.cells.slice(start, start + this.width) as Row;
  }

  push(row: Row): void {
    for (let i = 0; i < row.length; i++) this.cells.push(row[i] as number);
    this.end++;
  }

  shift(): void {
    this.first++;
    const dropped = this.first - this.base;
    if (dropped < 1024 || dropped < this.size) return;
    this.cells = this.cells.slice(dropped * this.width);
    this.base = this.first;
  }

  /** Empties it, and numbers the next row `first`. */
  restart(first = this.end): void {
    this.cells = [];
    this.base = this.first = this.end = first;
  }
}
