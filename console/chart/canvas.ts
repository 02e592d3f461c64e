import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { dark } from '../shell/theme.tsx';
import { useSize } from '../shell/use-size.ts';

const COLOURS = [
  'text',
  'muted',
  'grid',
  'panel',
  'buy',
  'sell',
  'band',
  'collar',
  'indicative',
  'halt',
] as const;
export type Palette = Record<(typeof COLOURS)[number] | 'font', string>;

/** A canvas cannot read the style sheet's variables for itself. */
function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const entries = [...COLOURS, 'font'].map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
  return Object.fromEntries(entries) as Palette;
}

export function axis(palette: Palette, more: uPlot.Axis): uPlot.Axis {
  const line = { stroke: palette.grid, width: 1 };
  return {
    stroke: palette.muted,
    font: `11px ${palette.font}`,
    grid: line,
    ticks: { ...line, size: 4 },
    gap: 3,
    ...more,
  };
}

/** Dollars for an axis, with as many places as its step needs. */
export function priceLabels(
  _plot: uPlot,
  splits: number[],
  _axis: number,
  _space: number,
  step: number,
): string[] {
  const places = Math.min(4, Math.max(2, Math.ceil(-Math.log10(step) - 1e-9)));
  return splits.map((price) => price.toFixed(places));
}

export const PRICE_STEPS = [-4, -3, -2, -1, 0, 1, 2, 3, 4, 5].flatMap((power) =>
  [1, 2, 5].map((digit) => Number(`${digit}e${power}`)),
);

/** Draws in CSS pixels, with the origin at the top left of the plotted area. */
export function sketch(plot: uPlot, palette: Palette, draw: (pen: Pen) => void): void {
  const { ctx, bbox } = plot;
  const ratio = uPlot.pxRatio;
  ctx.save();
  ctx.translate(bbox.left, bbox.top);
  ctx.scale(ratio, ratio);
  ctx.font = `600 11px ${palette.font}`;
  ctx.textBaseline = 'middle';
  ctx.lineJoin = 'round';
  ctx.setLineDash([]);
  draw({
    ctx,
    width: bbox.width / ratio,
    height: bbox.height / ratio,
    x: (value) => plot.valToPos(value, 'x'),
    y: (value) => plot.valToPos(value, 'y'),
    label(text, x, y, colour, align = 'left') {
      ctx.textAlign = align;
      ctx.lineWidth = 3;
      ctx.strokeStyle = palette.panel;
      ctx.strokeText(text, x, y);
      ctx.fillStyle = colour;
      ctx.fillText(text, x, y);
    },
  });
  ctx.restore();
}

export interface Pen {
  ctx: CanvasRenderingContext2D;
  width: number;
  height: number;
  x(value: number): number;
  y(value: number): number;
  label(text: string, x: number, y: number, colour: string, align?: CanvasTextAlign): void;
}

/** Keeps a chart the size of its box and in the page's colours, and gives it new data when `inputs` change. */
export function usePlot(
  box: RefObject<HTMLElement | null>,
  options: (palette: Palette) => Omit<uPlot.Options, 'width' | 'height'>,
  data: () => uPlot.AlignedData,
  inputs: unknown[],
): RefObject<uPlot | null> {
  const plot = useRef<uPlot | null>(null);
  const size = useSize(box);
  const ready = size.width > 0 && size.height > 0;
  useLayoutEffect(() => {
    if (!ready) return;
    const made = new uPlot(
      { ...options(readPalette()), ...size, legend: { show: false } },
      data(),
      box.current as HTMLElement,
    );
    plot.current = made;
    return () => {
      plot.current = null;
      made.destroy();
    };
  }, [ready, dark.value]);
  useLayoutEffect(() => plot.current?.setSize(size), [size]);
  useLayoutEffect(() => {
    plot.current?.setData(data());
    // A scale may change its shape and keep its ends, which uPlot would take for no change.
    plot.current?.redraw(false, true);
  }, inputs);
  return plot;
}
