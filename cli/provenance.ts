// Says on a terminal which rules were played, and what was assumed.
import type { RulebookWords } from '../shared/scenario/provenance.ts';
import { wrap, type Look } from './output.ts';

const WIDEST = 120;

export function rulebookLines({ date, amended, caveat }: RulebookWords, look: Look): string {
  const { colors, columns = Infinity } = look;
  const lines = [
    `Under the rules of ${date}`,
    ...wrap(amended, columns).map(colors.dim),
    ...(caveat ? wrap(caveat, columns).map(colors.yellow) : []),
  ];
  return `${lines.join('\n')}\n`;
}

/** Numbers assumptions as events meet them, so that each is spelled out once. */
export class Footnotes {
  private readonly numbers = new Map<string, number>();

  /** What goes after an event's reason. */
  mark(assumption: string | null): string {
    if (assumption === null) return '';
    if (!this.numbers.has(assumption)) this.numbers.set(assumption, this.numbers.size + 1);
    return ` [assumption ${this.numbers.get(assumption)}]`;
  }

  lines({ colors, columns = WIDEST }: Look): string {
    if (this.numbers.size === 0) return '';
    const margin = `${this.numbers.size}`.length + 4;
    const notes = [...this.numbers].map(([words, number]) => {
      const text = wrap(words, Math.min(columns, WIDEST) - margin).join(`\n${' '.repeat(margin)}`);
      return `${`${number}`.padStart(margin - 2)}  ${text}\n`;
    });
    return `\n${colors.bold('Assumptions')}\n${notes.join('')}`;
  }
}
