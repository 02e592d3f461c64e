import type { EventOf } from '../../shared/market/events.ts';
import { grouped } from '../format.ts';
import type { Period, PeriodKind } from '../model/periods.ts';
import type { Palette, Pen } from './canvas.ts';
import type { Scene } from './scene.ts';

/** The strip above the plotted area that holds the periods' names. */
export const NAME_STRIP = 20;

const SHADES: Record<PeriodKind, 'band' | 'collar' | 'halt' | 'muted'> = {
  limit: 'band',
  straddle: 'muted',
  auction: 'collar',
  halt: 'halt',
};

function inView(pen: Pen, scene: Scene): { period: Period; left: number; width: number }[] {
  return scene.tape.periods.flatMap((period) => {
    const end = period.to === null ? (scene.xs.at(-1) ?? 0) : scene.xOf(period.to);
    const [from, to] = [pen.x(scene.xOf(period.from)), pen.x(end)];
    const left = Math.max(0, from);
    return to < 0 || from > pen.width ? [] : { period, left, width: Math.min(pen.width, to) - left };
  });
}

export function shadePeriods(pen: Pen, scene: Scene, palette: Palette): void {
  for (const { period, left, width } of inView(pen, scene)) {
    const drawn = Math.max(1, width - 1);
    pen.ctx.fillStyle = palette[SHADES[period.kind]];
    pen.ctx.globalAlpha = period.kind === 'limit' ? 0.16 : 0.07;
    pen.ctx.fillRect(left, 0, drawn, pen.height);
    pen.ctx.globalAlpha = 0.2;
    pen.ctx.fillRect(left, -NAME_STRIP, drawn, NAME_STRIP);
  }
}

/** Marks where the price scale is magnified, across the chart and along its axis. */
export function shadeLens(pen: Pen, scene: Scene, palette: Palette): void {
  for (const [low, high] of scene.lens?.ranges ?? []) {
    const [top, height] = [pen.y(high), pen.y(low) - pen.y(high)];
    pen.ctx.fillStyle = palette.indicative;
    pen.ctx.globalAlpha = 0.05;
    pen.ctx.fillRect(0, top, pen.width, height);
    pen.ctx.globalAlpha = 0.7;
    pen.ctx.fillRect(pen.width - 2, top, 2, height);
  }
}

export function namePeriods(pen: Pen, scene: Scene, palette: Palette): void {
  const { ctx } = pen;
  let taken = -Infinity;
  for (const { period, left, width } of inView(pen, scene)) {
    const name = [period.name, period.short].find((text) => ctx.measureText(text).width + 10 < width);
    if (name) {
      ctx.textAlign = 'left';
      ctx.fillStyle = palette.text;
      ctx.fillText(name, left + 6, -NAME_STRIP / 2 + 1);
    } else if (width > 0 && left > taken) {
      taken = left + Math.max(width, 14);
      ctx.save();
      ctx.translate(Math.max(6, left + width / 2), 2);
      ctx.rotate(-Math.PI / 2);
      pen.label(period.short, 0, 0, palette[SHADES[period.kind]], 'right');
      ctx.restore();
    }
    const { collars } = period;
    if (!collars || width < 50 || scene.hidden.has('Collars')) continue;
    // A name that is written downwards takes the upper one's place.
    if (name) pen.label(collars.upper, left + 6, pen.y(Number(collars.upper)) - 9, palette.collar);
    pen.label(collars.lower, left + 6, pen.y(Number(collars.lower)) + 10, palette.collar);
  }
}

export function markCrosses(pen: Pen, scene: Scene, palette: Palette): void {
  const { ctx } = pen;
  for (const place of scene.tape.crosses) {
    const { price, qty } = scene.tape.events[place] as EventOf<'cross'>;
    const [x, y] = [pen.x(scene.xOf(place)), pen.y(Number(price))];
    if (x < 0 || x > pen.width || y < 0 || y > pen.height) continue;
    const diamond = new Path2D(`M${x} ${y - 7}l7 7l-7 7l-7 -7z`);
    ctx.lineWidth = 3;
    ctx.strokeStyle = palette.panel;
    ctx.stroke(diamond);
    ctx.fillStyle = palette.text;
    ctx.fill(diamond);
    const toLeft = x > pen.width / 2;
    pen.label(
      `Cross ${grouped(qty)} at ${price}`,
      x + (toLeft ? -9 : 9),
      y - 12,
      palette.text,
      toLeft ? 'right' : 'left',
    );
  }
}
