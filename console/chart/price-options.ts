import type uPlot from 'uplot';
import { clockText, DAY_SECONDS } from '../model/tape.ts';
import { markCrosses, NAME_STRIP, namePeriods, shadeLens, shadePeriods } from './annotations.ts';
import { axis, PRICE_STEPS, sketch, type Palette } from './canvas.ts';
import { multiplesIn } from './lens.ts';
import { LINES } from './lines.ts';
import type { Scene } from './scene.ts';

const TIME_STEPS = [
  ...[1e-4, 1e-3, 1e-2, 0.1].flatMap((unit) => [unit, unit * 2, unit * 5]),
  ...[1, 60].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => unit * count)),
  ...[1, 2, 3, 6, 12, 24, 48, 120, 240, 720, 2400].map((hours) => hours * 3600),
];
const COUNT_STEPS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((unit) => [unit, unit * 2, unit * 5]);

const CUSTOM_SCALE = 100;
/** The least space between two prices on the axis, in pixels. */
const PRICE_GAP = { even: 24, magnified: 14 };
const MANY_SALES = 40;

const isCents = (price: number): boolean => Math.abs(price * 100 - Math.round(price * 100)) < 1e-6;

function priceTicks(plot: uPlot, { lens, prices: [low, high] }: Scene, step: number): number[] {
  if (!lens) return multiplesIn([low, high], step);
  return lens.ticks(PRICE_STEPS, ((high - low) * PRICE_GAP.magnified * devicePixelRatio) / plot.bbox.height);
}

function timeLabel(scene: Scene, seconds: number, step: number): string {
  const { dates } = scene.tape;
  const text = clockText(seconds, Math.max(0, Math.ceil(-Math.log10(step) - 1e-9)));
  const time = step >= 60 ? text.slice(0, 5) : text;
  return dates.length > 1 ? `${dates[Math.floor(seconds / DAY_SECONDS)]?.slice(5) ?? ''} ${time}` : time;
}

function underCursor(plot: uPlot, scene: Scene): string {
  const { left = -1, top = -1 } = plot.cursor;
  if (left < 0) return '';
  const [x, price] = [plot.posToVal(left, 'x'), plot.posToVal(top, 'y')];
  const [from, to] = scene.span();
  const when = scene.axis === 'Time' ? clockText(x, to - from < 60 ? 3 : 0) : `#${Math.round(x) + 1}`;
  return `${when} · ${price.toFixed(price < 1 ? 4 : 2)}`;
}

interface Handlers {
  /** The user clicked or dragged across these x values. */
  onPick(x: number): void;
  onZoom(from: number, to: number): void;
  onDrawn(plot: uPlot): void;
}

export function priceOptions(
  scene: Scene,
  palette: Palette,
  on: Handlers,
): Omit<uPlot.Options, 'width' | 'height'> {
  const byTime = () => scene.axis === 'Time';
  const crowded = () => scene.columns.places.length > 2_000;
  const readout = Object.assign(document.createElement('div'), { className: 'readout' });
  let pressedAt = 0;
  return {
    padding: [NAME_STRIP + 2, 0, 0, 12],
    scales: {
      x: { time: false, range: () => scene.span() },
      y: {
        range: () => scene.prices,
        distr: CUSTOM_SCALE,
        fwd: (price) => scene.lens?.heightOf(price) ?? price,
        bwd: (height) => scene.lens?.priceAt(height) ?? height,
      },
    },
    axes: [
      axis(palette, {
        size: 24,
        space: 90,
        incrs: () => (byTime() ? TIME_STEPS : COUNT_STEPS),
        values: (_plot, splits, _axis, _space, step) =>
          splits.map((x) => (byTime() ? timeLabel(scene, x, step) : `#${x + 1}`)),
      }),
      axis(palette, {
        side: 1,
        size: 58,
        space: PRICE_GAP.even,
        incrs: PRICE_STEPS,
        splits: (plot, _axis, _low, _high, step) => priceTicks(plot, scene, step),
        // uPlot would thin out a custom scale's ticks as it does a logarithm's.
        filter: (_plot, ticks) => ticks,
        values: (_plot, ticks) => ticks.map((price) => price.toFixed(ticks.every(isCents) ? 2 : 4)),
      }),
    ],
    series: [
      {},
      ...LINES.map(({ colour, width, dash }) => ({
        stroke: palette[colour],
        width: crowded() ? 1 : width,
        dash: dash?.map((length) => length * devicePixelRatio),
        points: { show: false },
      })),
      {
        paths: () => null,
        points: {
          show: true,
          size: crowded() ? 2 : scene.columns.sales > MANY_SALES ? 3 : 6,
          width: 0,
          fill: crowded() ? palette.muted : palette.text,
        },
      },
    ],
    cursor: {
      points: { show: false },
      drag: { x: true, y: false, setScale: false, dist: 6 },
      bind: { dblclick: () => null },
    },
    hooks: {
      init: [
        (plot) => {
          plot.over.append(readout);
          plot.over.addEventListener('mousedown', ({ clientX }) => (pressedAt = clientX));
          plot.over.addEventListener('mouseup', ({ clientX }) => {
            const x = plot.posToVal(clientX - plot.over.getBoundingClientRect().left, 'x');
            if (Math.abs(clientX - pressedAt) < 6) on.onPick(x);
          });
        },
      ],
      setCursor: [(plot) => (readout.textContent = underCursor(plot, scene))],
      setSelect: [
        (plot) => {
          const { left, width } = plot.select;
          if (width === 0) return;
          plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          on.onZoom(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
        },
      ],
      drawClear: [
        (plot) =>
          sketch(plot, palette, (pen) => {
            shadePeriods(pen, scene, palette);
            shadeLens(pen, scene, palette);
          }),
      ],
      draw: [
        (plot) => {
          sketch(plot, palette, (pen) => {
            namePeriods(pen, scene, palette);
            markCrosses(pen, scene, palette);
          });
          on.onDrawn(plot);
        },
      ],
    },
  };
}
