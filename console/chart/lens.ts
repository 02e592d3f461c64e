export type Span = [from: number, to: number];

/** Busy prices that would get less than this share of the chart's height are given the second. */
const [FLAT_SHARE, MAGNIFIED_SHARE] = [0.15, 0.45];

export function multiplesIn([from, to]: Span, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, count) => (first + count) * step);
}

/** A price scale that is steeper over some ranges. Its ends stay where they are. */
export class Lens {
  /** The prices at which the slope changes, and where each is drawn. */
  private readonly knots: number[];
  private readonly heights: number[];
  /** How many times more height a cent has in the ranges than outside them. */
  readonly power: number;

  private constructor(
    [low, high]: Span,
    readonly ranges: Span[],
    share: number,
  ) {
    const [inside, outside] = [MAGNIFIED_SHARE / share, (1 - MAGNIFIED_SHARE) / (1 - share)];
    this.power = inside / outside;
    this.knots = [low, ...ranges.flat(), high];
    let height = low;
    this.heights = this.knots.map(
      (knot, index) => (height += (knot - (this.knots[index - 1] ?? low)) * (index % 2 ? outside : inside)),
    );
  }

  /** Null if the ranges can be read as they are. They lie within `whole`, and may overlap. */
  static over(whole: Span, busy: Span[]): Lens | null {
    const ranges: Span[] = [];
    for (const [from, to] of busy.toSorted((a, b) => a[0] - b[0])) {
      const last = ranges.at(-1);
      if (last && from <= last[1]) last[1] = Math.max(last[1], to);
      else ranges.push([from, to]);
    }
    const share = ranges.reduce((sum, [from, to]) => sum + to - from, 0) / (whole[1] - whole[0]);
    return share > 0 && share < FLAT_SHARE ? new Lens(whole, ranges, share) : null;
  }

  heightOf(price: number): number {
    return interpolate(this.knots, this.heights, price);
  }

  priceAt(height: number): number {
    return interpolate(this.heights, this.knots, height);
  }

  /** Round prices for the axis, at least `gap` apart in height. Each piece has its own step. */
  ticks(steps: number[], gap: number): number[] {
    const pieces = this.knots.slice(1).map((to, index) => {
      const from = this.knots[index] as number;
      const slope = (this.heightOf(to) - this.heightOf(from)) / (to - from);
      const step = steps.find((one) => one * slope >= gap);
      return { slope, prices: step ? multiplesIn([from, to], step) : [] };
    });
    const ticks: number[] = [];
    for (const price of pieces.sort((a, b) => b.slope - a.slope).flatMap(({ prices }) => prices))
      if (ticks.every((tick) => Math.abs(this.heightOf(tick) - this.heightOf(price)) >= gap))
        ticks.push(price);
    return ticks.sort((a, b) => a - b);
  }
}

function interpolate(from: number[], to: number[], value: number): number {
  const next = from.findIndex((knot) => knot > value);
  if (next <= 0) return value;
  const [[x0 = 0, x1 = 0], [y0 = 0, y1 = 0]] = [from.slice(next - 1, next + 1), to.slice(next - 1, next + 1)];
  return y0 + ((value - x0) / (x1 - x0)) * (y1 - y0);
}
