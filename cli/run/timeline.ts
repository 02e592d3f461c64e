import type { MarketEvent } from '../../shared/market/events.ts';
import { formatPrice } from '../../shared/market/price.ts';
import type { Security } from '../../shared/market/security.ts';
import { SECOND } from '../../shared/market/time.ts';
import { everyCitation } from '../../shared/rulebook/rulebook.ts';
import { trimTime } from '../../shared/scenario/spellings.ts';
import { counted, grouped, printable } from '../../shared/scenario/text.ts';
import { isEvent, type ExpectationResult, type Played, type Scenario } from '../../shared/scenario/types.ts';
import { describeEvent, GROUP_NAMES, type Tone, type Words } from '../../shared/scenario/words.ts';
import { wrap, type Look } from '../output.ts';
import { askedLines, failureLines, placeOf } from './outcome.ts';

const WHAT = 10;
const DETAIL = 50;
const RULE = Math.max(...everyCitation().map(({ length }) => length));
/** With less room than this beside the rule, the reason goes on a line of its own. */
const LEAST_WHY = 40;
const SYMBOLS_LISTED = 10;

/** The same imbalance message, sent again and again. */
interface Repeat {
  detail: string;
  count: number;
  last: string;
}

/** The width of a time that shows every step's fraction of a second. */
function timeWidth({ steps }: Scenario): number {
  let unit = SECOND;
  for (const { command } of steps) {
    const expiry = command.action === 'order' && typeof command.tif === 'number' ? command.tif : 0;
    while (unit > 1 && (command.time % unit !== 0 || expiry % unit !== 0)) unit /= 1000;
  }
  return unit === SECOND ? 8 : 18 - Math.round(Math.log10(unit));
}

function describeSecurity({ previousClose, tier, group, listing }: Security): string {
  const elsewhere = listing === 'other' ? ', listed elsewhere' : '';
  return `previous close ${formatPrice(previousClose)}, Tier ${tier}, ${GROUP_NAMES[group]}${elsewhere}`;
}

/** A scenario's events as aligned lines, each with its rule and reason. */
export class Timeline {
  private readonly timeWidth: number;
  private readonly symbolWidth: number;
  private readonly paints: Record<Tone, (text: string) => string>;
  private readonly repeats = new Map<string, Repeat>();
  /** The steps that are written as `await`. */
  private readonly awaits = new Set<number>();
  private date: string | null = null;

  constructor(
    private readonly file: string,
    private readonly scenario: Scenario,
    private readonly look: Look,
  ) {
    const { securities } = scenario;
    const { dim, green, yellow, magenta, red, bold } = look.colors;
    this.timeWidth = timeWidth(scenario);
    this.symbolWidth = securities.length > 1 ? Math.max(...securities.map(({ symbol }) => symbol.length)) : 0;
    for (const { command } of scenario.steps)
      if (command.action === 'expect' && command.wait) this.awaits.add(command.step);
    const alert = (text: string): string => bold(magenta(text));
    this.paints = { quiet: dim, plain: String, trade: green, notice: yellow, alert, refusal: red };
  }

  *lines(played: Iterable<Played>): Generator<string> {
    for (const item of played) {
      if (item.date !== this.date) {
        yield `${this.date === null ? this.heading() : this.end()}\n${this.look.colors.bold(item.date)}\n`;
        this.date = item.date;
      }
      yield isEvent(item) ? this.event(item) : this.countRepeats(item.symbol) + this.result(item);
    }
  }

  /** The counts of imbalance messages that were still being folded. */
  end(): string {
    const lines = [...this.repeats.keys()].map((symbol) => this.countRepeats(symbol));
    this.repeats.clear();
    return lines.join('');
  }

  private heading(): string {
    const { name, rules, securities } = this.scenario;
    const { bold, dim } = this.look.colors;
    const symbols = securities
      .slice(0, SYMBOLS_LISTED)
      .map((security) => `${security.symbol.padEnd(this.symbolWidth)}  ${dim(describeSecurity(security))}\n`);
    const more = securities.length - SYMBOLS_LISTED;
    if (more > 0) symbols.push(dim(`and ${counted(more, 'more symbol')}`) + '\n');
    const file = name === this.file ? '' : `  ${dim(printable(this.file))}`;
    const rulebook = rules === undefined ? '' : `Under the rules of ${rules}\n`;
    return `${bold(printable(name))}${file}\n${rulebook}${symbols.join('')}`;
  }

  private event(event: MarketEvent): string {
    const words = describeEvent(event);
    const repeat = this.repeats.get(event.symbol);
    if (event.type === 'imbalance' && repeat?.detail === words.detail) {
      repeat.count++;
      repeat.last = event.time;
      return '';
    }
    const before = this.countRepeats(event.symbol);
    this.repeats.delete(event.symbol);
    if (event.type === 'imbalance')
      this.repeats.set(event.symbol, { detail: words.detail, count: 0, last: '' });
    return before + this.row(event, words);
  }

  private countRepeats(symbol: string): string {
    const repeat = this.repeats.get(symbol);
    if (!repeat?.count) return '';
    const times = repeat.count === 1 ? 'once more, at' : `${grouped(repeat.count)} more times, to`;
    const detail = `the same imbalance ${times} ${trimTime(repeat.last)}`;
    repeat.count = 0;
    return this.row({ time: '', symbol }, { what: '', detail, rule: '', why: '', tone: 'quiet' });
  }

  private result(result: ExpectationResult): string {
    const { colors } = this.look;
    const what = (this.awaits.has(result.step) ? 'await' : 'expect').padEnd(WHAT);
    const under = (lines: string[], paint: (text: string) => string): string =>
      lines.map((line) => `${' '.repeat(this.margin)}${paint(line)}\n`).join('');
    if (result.passed) {
      const detail = `held: ${counted(result.wanted.length, 'check')}${result.line === null ? '' : ` on line ${result.line}`}`;
      return `${this.stamp(result)}${colors.cyan(`${what}  ${detail}`)}\n${under(askedLines(result), colors.cyan)}`;
    }
    const heading = colors.bold(colors.red(`${what}  FAILED: ${placeOf(this.file, result)}`));
    return `${this.stamp(result)}${heading}\n${under(failureLines(result), colors.red)}`;
  }

  /** The column where details start. */
  private get margin(): number {
    return this.timeWidth + 2 + (this.symbolWidth && this.symbolWidth + 2) + WHAT + 2;
  }

  private stamp({ time, symbol }: { time: string; symbol: string }): string {
    const clock = this.look.colors.dim(time.slice(0, this.timeWidth).padEnd(this.timeWidth));
    return this.symbolWidth ? `${clock}  ${symbol.padEnd(this.symbolWidth)}  ` : `${clock}  `;
  }

  private row(at: { time: string; symbol: string }, { what, detail, rule, why, tone }: Words): string {
    const { colors, columns = Infinity } = this.look;
    const start = this.stamp(at) + this.paints[tone](`${what.padEnd(WHAT)}  ${detail}`);
    if (!rule) return `${start}\n`;

    const whyColumn = this.margin + DETAIL + 2 + RULE + 2;
    if (columns - whyColumn < LEAST_WHY) {
      const lines = wrap(`${rule}: ${why}`, Math.max(LEAST_WHY, columns - this.margin - 2));
      return `${start}\n${lines.map((line) => `${' '.repeat(this.margin + 2)}${colors.dim(line)}\n`).join('')}`;
    }
    const overflow = Math.max(0, detail.length - DETAIL);
    const reason = wrap(why, columns - whyColumn - overflow)
      .map(colors.dim)
      .join(`\n${' '.repeat(whyColumn)}`);
    const gap = ' '.repeat(DETAIL + overflow - detail.length);
    return `${start}${gap}  ${colors.blue(rule.padEnd(RULE - overflow))}  ${reason}\n`;
  }
}
