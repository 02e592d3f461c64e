import { formatPrice } from '../../shared/market/price.ts';
import { formatTime } from '../../shared/market/time.ts';
import type { Miss, Score } from '../../shared/replay/score.ts';
import { grouped } from '../../shared/scenario/text.ts';

export function scoreLines(score: Score): string[] {
  // Rounded down, so that 100% means no miss.
  const share =
    score.scored === 0
      ? ''
      : `${(Math.floor((score.agreed / score.scored) * 1e4) / 100).toFixed(2)}% of those scored`;
  const figures: [name: string, value: number, note: string, always?: true][] = [
    ['Messages', score.messages, '', true],
    ['Executions', score.executions, 'of displayed orders', true],
    ['Scored', score.scored, 'the resting order is known', true],
    ['Agreed', score.agreed, share, true],
    ['Hidden', score.hiddenExecutions, 'executions that name no order'],
    ['Crosses', score.crosses, ''],
    ['Forgotten', score.forgotten, 'orders that left the book with no message'],
    ['Refused', score.refused, 'orders that the engine would not take'],
  ];
  const lines = figures
    .filter(([, value, , always]) => always ?? value > 0)
    .map(([name, value, note]) => `  ${name.padEnd(10)} ${grouped(value).padStart(11)}  ${note}`.trimEnd());
  if (score.disagreements.length === 0) return lines;

  const unshown = score.disagreements.length - score.firstMisses.length;
  const rest = unshown > 0 ? [`  and ${grouped(unshown)} more; --format json lists every row`] : [];
  return [...lines, '', 'Disagreements', ...score.firstMisses.map(describe), ...rest];
}

function describe({ row, symbol, time, price, recorded, chosen }: Miss): string {
  const ours = chosen.length > 1 ? `${chosen[0]} and ${chosen.length - 1} more` : (chosen[0] ?? 'none');
  return `  row ${String(row).padEnd(8)} ${formatTime(time)}  ${symbol} ${formatPrice(price)}  Nasdaq filled ${recorded}, the engine ${ours}`;
}
