import { lastIn } from '../model/search.ts';
import type { Tape } from '../model/tape.ts';
import { busyRanges } from './busy.ts';
import { Lens, type Span } from './lens.ts';
import { Columns, LINES, type Layer } from './lines.ts';

export const AXES = ['Time', 'Sequence'] as const;

const MARGIN = 0.035;
const NARROWEST = { Time: 1e-3, Sequence: 4 };

/** What the price chart shows of a tape, and the geometry of it. */
export class Scene {
  readonly columns: Columns;
  /** Null picks time, unless everything happens at one instant. */
  chosenAxis: (typeof AXES)[number] | null = null;
  /** Null shows the whole run. */
  zoom: Span | null = null;
  readonly hidden = new Set<Layer>();
  now: number | null = null;
  /** The prices in view, and the scale that would keep a busy market among them from being a flat line. */
  prices: Span = [0, 1];
  offeredLens: Lens | null = null;
  magnifying = true;

  constructor(readonly tape: Tape) {
    this.columns = new Columns(tape);
  }

  get axis(): (typeof AXES)[number] {
    return (
      this.chosenAxis ??
      (this.now === null && this.endSeconds - this.startSeconds < 1e-3 ? 'Sequence' : 'Time')
    );
  }

  get lens(): Lens | null {
    return this.magnifying ? this.offeredLens : null;
  }

  get xs(): number[] {
    return this.axis === 'Time' ? this.columns.seconds : this.columns.places;
  }

  private get endSeconds(): number {
    return Math.max(this.now ?? 0, this.tape.seconds.at(-1) ?? 0);
  }

  private get startSeconds(): number {
    return this.tape.seconds[this.tape.firstAction ?? Math.max(0, this.tape.length - 1)] ?? 0;
  }

  /** A finished run's lines go on a little, or what its last instant changed would have no width. */
  update(): void {
    const beyond = this.now === null ? (this.endSeconds - this.startSeconds || 1) * MARGIN : 0;
    this.columns.update(this.endSeconds + beyond);
  }

  /** Where an event is on the x axis. Null is the end of the run. */
  xOf(place: number | null): number {
    if (this.axis === 'Sequence') return place ?? this.tape.length;
    return place === null ? this.endSeconds : (this.tape.seconds[place] ?? 0);
  }

  placeAt(x: number): number {
    return this.axis === 'Sequence' ? Math.round(x) : lastIn(this.tape.seconds, x);
  }

  whole(): Span {
    const from = this.axis === 'Time' ? this.startSeconds : (this.tape.firstAction ?? 0);
    const width = Math.max(this.xOf(null) - from, this.axis === 'Time' && this.now !== null ? 30 : 1);
    return [from - width * MARGIN, from + width * (1 + MARGIN)];
  }

  span(): Span {
    return this.zoom ?? this.whole();
  }

  zoomTo(from: number, to: number): void {
    const [middle, half] = [(from + to) / 2, Math.max(to - from, NARROWEST[this.axis]) / 2];
    this.zoom = [middle - half, middle + half];
  }

  /** Scales the view by `factor`, around an event if that is in view. */
  zoomBy(factor: number, place: number): void {
    const [from, to] = this.span();
    const [first, last] = this.whole();
    const x = this.xOf(place);
    const centre = x >= from && x <= to ? x : (from + to) / 2;
    if ((to - from) * factor >= last - first) this.zoom = null;
    else this.zoomTo(centre - (centre - from) * factor, centre + (to - centre) * factor);
  }

  /** Fits the price scale to what is in view. */
  fit(): void {
    const [from, to] = this.span();
    const rows: Span = [Math.max(0, lastIn(this.xs, from)), lastIn(this.xs, to)];
    const [low, high] = this.pricesIn(rows);
    const margin = Math.max((high - low) * 0.12, high < 1 ? 0.001 : 0.02);
    this.prices = low > high ? [0, 1] : [Math.max(0, low - margin), high + margin];
    const busy = busyRanges(this.columns, this.tape.periods, rows, this.hidden);
    const clipped = busy.map(([least, most]): Span => [Math.max(low, least), Math.min(high, most)]);
    this.offeredLens = Lens.over([low, high], clipped);
  }

  /** Bands count only if they are near, or they would flatten a quiet day to a line. */
  private pricesIn([first, last]: Span): Span {
    const [from, to] = this.span();
    const extent = (bands: boolean): Span => {
      let [low, high] = [Infinity, -Infinity];
      this.columns.values.forEach((column, line) => {
        const layer = LINES[line]?.layer ?? 'Trades';
        if (this.hidden.has(layer) || (layer === 'Bands') !== bands) return;
        for (let row = first; row <= last; row++) {
          low = Math.min(low, column[row] ?? Infinity);
          high = Math.max(high, column[row] ?? -Infinity);
        }
      });
      return [low, high];
    };
    let [low, high] = extent(false);
    const [lower, upper] = extent(true);
    const stopped = this.tape.periods.some(
      (period) => this.xOf(period.from) <= to && this.xOf(period.to) >= from,
    );
    if (stopped || low > high || (high - low) * 4 >= upper - lower)
      [low, high] = [Math.min(low, lower), Math.max(high, upper)];
    return [low, high];
  }
}
