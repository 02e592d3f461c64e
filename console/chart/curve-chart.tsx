import { useRef } from 'preact/hooks';
import type uPlot from 'uplot';
import { DOLLAR, priceOf } from '../../shared/market/price.ts';
import { crossingPriceOf, pairedAt, type Curves } from '../model/auction.ts';
import type { Conditions } from '../model/conditions.ts';
import { axis, PRICE_STEPS, priceLabels, sketch, usePlot, type Palette, type Pen } from './canvas.ts';
import type { Span } from './lens.ts';

const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 1 });

/** The collars and the indicative price, with the limits nearest to them. */
function spanOf({ prices }: Curves, market: Conditions): Span {
  const { collars, indicator, nbbo } = market;
  const marks = [collars?.lower, collars?.upper, indicator?.price, crossingPriceOf(market)]
    .map(Number)
    .filter(Boolean);
  const limits = prices.map((price) => price / DOLLAR);
  const anchors =
    marks.length > 0 ? marks : [nbbo?.bid, nbbo?.ask, limits[limits.length >> 1]].map(Number).filter(Boolean);
  if (anchors.length === 0) return [0, 1];
  const [least, most] = [Math.min(...anchors), Math.max(...anchors)];
  const near = limits.filter((price) => price >= least * 0.85 && price <= most * 1.15);
  const [low, high] = [Math.min(least, near[0] ?? least), Math.max(most, near.at(-1) ?? most)];
  const margin = Math.max((high - low) * 0.1, high * 0.002);
  return [Math.max(0, low - margin), high + margin];
}

/** Demand falls just above a limit, and supply rises at it, so each limit gives two points. */
function dataOf({ prices, demand, supply, market }: Curves, [from, to]: Span): uPlot.AlignedData {
  const [xs, buys, sells]: [number[], number[], number[]] = [[], [], []];
  const point = (x: number, above: number) => {
    xs.push(x);
    buys.push(demand[above] ?? market.buy);
    sells.push(supply[above - 1] ?? market.sell);
  };
  let next = prices.filter((price) => price / DOLLAR < from).length;
  point(from, next);
  for (; (prices[next] ?? Infinity) / DOLLAR <= to; next++) {
    point((prices[next] as number) / DOLLAR, next);
    point((prices[next] as number) / DOLLAR, next + 1);
  }
  point(to, next);
  return [xs, buys, sells];
}

function drawMarks(pen: Pen, curves: Curves, market: Conditions, palette: Palette): void {
  const { collars } = market;
  const { ctx } = pen;
  const upright = (price: string, colour: string, dash: number[]) => {
    ctx.strokeStyle = colour;
    ctx.lineWidth = 1.5;
    ctx.setLineDash(dash);
    ctx.stroke(new Path2D(`M${pen.x(Number(price))} 0v${pen.height}`));
    ctx.setLineDash([]);
  };
  if (collars) {
    const [left, right] = [pen.x(Number(collars.lower)), pen.x(Number(collars.upper))];
    ctx.fillStyle = palette.collar;
    ctx.globalAlpha = 0.07;
    ctx.fillRect(left, 0, right - left, pen.height);
    ctx.globalAlpha = 1;
    for (const price of [collars.lower, collars.upper]) {
      upright(price, palette.collar, []);
      pen.label(price, pen.x(Number(price)), -8, palette.collar, 'center');
    }
  }
  const crossing = crossingPriceOf(market);
  if (crossing === null) return;
  upright(crossing, palette.indicative, [2, 3]);
  ctx.fillStyle = palette.indicative;
  ctx.beginPath();
  ctx.arc(
    pen.x(Number(crossing)),
    Math.max(0, pen.y(pairedAt(curves, priceOf(crossing)))),
    4,
    0,
    2 * Math.PI,
  );
  ctx.fill();
}

/** Each curve is named at its high end. */
function nameCurves(pen: Pen, [, demand, supply]: uPlot.AlignedData, palette: Palette): void {
  const above = (qty: number | null | undefined) => pen.y(qty ?? 0) - 8;
  pen.label('Demand', 2, above(demand?.[0]), palette.buy);
  pen.label('Supply', pen.width - 2, above(supply?.at(-1)), palette.sell, 'right');
}

export function CurveChart({ curves, market }: { curves: Curves; market: Conditions }) {
  const box = useRef<HTMLDivElement>(null);
  const latest = useRef({ curves, market });
  latest.current = { curves, market };
  const curve = (colour: string) => ({
    stroke: colour,
    width: 2,
    points: { show: false },
  });
  usePlot(
    box,
    (palette) => ({
      padding: [16, 0, 0, 12],
      cursor: { show: false },
      scales: { x: { time: false }, y: { range: (_plot, _low, high) => [0, Math.max(100, high * 1.22)] } },
      axes: [
        axis(palette, { size: 22, space: 60, incrs: PRICE_STEPS, values: priceLabels }),
        axis(palette, {
          side: 1,
          size: 44,
          space: 24,
          values: (_plot, splits) => splits.map((qty) => COMPACT.format(qty)),
        }),
      ],
      series: [{}, curve(palette.buy), curve(palette.sell)],
      hooks: {
        draw: [
          (plot) =>
            sketch(plot, palette, (pen) => {
              drawMarks(pen, latest.current.curves, latest.current.market, palette);
              nameCurves(pen, plot.data, palette);
            }),
        ],
      },
    }),
    () => dataOf(curves, spanOf(curves, market)),
    [curves, market],
  );
  return (
    <div class="plot-frame">
      <div
        ref={box}
        class="plot"
        role="img"
        aria-label="Demand and supply: the shares that would buy and sell at each price"
      />
    </div>
  );
}
