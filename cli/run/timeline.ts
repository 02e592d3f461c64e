import type { AuctionKind, MarketEvent } from '../../shared/market/events.ts';
import { formatPrice } from '../../shared/market/price.ts';
import type { Security } from '../../shared/market/security.ts';
import { SECOND } from '../../shared/market/time.ts';
import { everyCitation } from '../../shared/rulebook/rulebook.ts';
import { assumptionOf, rulebooksOf, ruleDaysOf } from '../../shared/scenario/provenance.ts';
import type { RulebookWords } from '../../shared/scenario/provenance.ts';
import { trimTime } from '../../shared/scenario/spellings.ts';
import { counted, grouped, printable } from '../../shared/scenario/text.ts';
import { isEvent, type ExpectationResult, type Played, type Scenario } from '../../shared/scenario/types.ts';
import {
  CROSS_NAMES,
  describeEvent,
  GROUP_NAMES,
  type Tone,
  type Words,
} from '../../shared/scenario/words.ts';
import { wrap, type Look } from '../output.ts';
import { Footnotes, rulebookLines } from '../provenance.ts';
import { askedLines, failureLines, placeOf } from './outcome.ts';

const WHAT = 10;
const DETAIL = 50;
const RULE = Math.max(...everyCitation().map(({ length }) => length));
/** With less room than this beside the rule, the reason goes on a line of its own. */
const LEAST_WHY = 40;
const SYMBOLS_LISTED = 10;

/** After one of these an imbalance message is given in full, even if it is as before. */
const TURNS = new Set<MarketEvent['type']>(['state', 'collars', 'cross', 'session']);

/** The same imbalance message, sent again and again. */
interface Repeat {
  detail: string;
  why: string;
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

function describeSecurity({ previousClose, tier, group, listing, ipo, leverage }: Security): string {
  const price = `${ipo ? 'IPO at' : 'previous close'} ${formatPrice(previousClose)}`;
  const elsewhere = listing === 'other' ? ', listed elsewhere' : '';
  const leveraged = leverage === undefined ? '' : `, leverage ${leverage}`;
  return `${price}, Tier ${tier}, ${GROUP_NAMES[group]}${elsewhere}${leveraged}`;
}

/** A scenario's events as aligned lines, each with its rule and reason. */
export class Timeline {
  private readonly timeWidth: number;
  private readonly symbolWidth: number;
  private readonly paints: Record<Tone, (text: string) => string>;
  /** By symbol. A halted stock may have the indicators of two crosses in turn. */
  private readonly repeats = new Map<string, Map<AuctionKind, Repeat>>();
  private readonly rulebooks: RulebookWords[];
  private readonly footnotes = new Footnotes();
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
    this.rulebooks = rulebooksOf(ruleDaysOf(scenario));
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
        yield `${this.date === null ? this.heading() : this.endDay()}\n${this.dayHeading(item.date)}`;
        this.date = item.date;
      }
      yield isEvent(item) ? this.event(item) : this.countRepeats(item.symbol) + this.result(item);
    }
  }

  /** What is left to say after the last event. */
  end(): string {
    return this.endDay() + this.footnotes.lines(this.look);
  }

  /** The counts of imbalance messages that were still being folded. */
  private endDay(): string {
    const lines = [...this.repeats.keys()].map((symbol) => this.countRepeats(symbol));
    this.repeats.clear();
    return lines.join('');
  }

  private heading(): string {
    const { name, securities } = this.scenario;
    const { bold, dim } = this.look.colors;
    const symbols = securities
      .slice(0, SYMBOLS_LISTED)
      .map((security) => `${security.symbol.padEnd(this.symbolWidth)}  ${dim(describeSecurity(security))}\n`);
    const more = securities.length - SYMBOLS_LISTED;
    if (more > 0) symbols.push(dim(`and ${counted(more, 'more symbol')}`) + '\n');
    const file = name === this.file ? '' : `  ${dim(printable(this.file))}`;
    const rulebook = rulebookLines(this.rulebooks[0] as RulebookWords, this.look);
    return `${bold(printable(name))}${file}\n${rulebook}${symbols.join('')}`;
  }

  private dayHeading(date: string): string {
    const changed = this.rulebooks.slice(1).find((rulebook) => rulebook.date === date);
    return `${this.look.colors.bold(date)}\n${changed ? rulebookLines(changed, this.look) : ''}`;
  }

  private event(event: MarketEvent): string {
    const words = describeEvent(event);
    const { symbol } = event;
    const { detail, why } = words;
    const repeat = event.type === 'imbalance' ? this.repeats.get(symbol)?.get(event.kind) : undefined;
    if (repeat?.detail === detail && repeat.why === why) {
      repeat.count++;
      repeat.last = event.time;
      return '';
    }
    const before = this.countRepeats(symbol);
    if (TURNS.has(event.type)) this.repeats.delete(symbol);
    if (event.type === 'imbalance') {
      const kinds = this.repeats.get(symbol) ?? new Map<AuctionKind, Repeat>();
      this.repeats.set(symbol, kinds.set(event.kind, { detail, why, count: 0, last: '' }));
    }
    const mark = this.footnotes.mark(assumptionOf(event, this.scenario.rules));
    return before + this.row(event, { ...words, why: why + mark });
  }

  private countRepeats(symbol: string): string {
    const kinds = this.repeats.get(symbol);
    let lines = '';
    for (const [kind, repeat] of kinds ?? []) {
      if (repeat.count === 0) continue;
      const times = repeat.count === 1 ? 'once more, at' : `${grouped(repeat.count)} more times, to`;
      const which = kinds?.size === 1 ? '' : `${CROSS_NAMES[kind]} `;
      const detail = `the same ${which}imbalance ${times} ${trimTime(repeat.last)}`;
      repeat.count = 0;
      lines += this.row({ time: '', symbol }, { what: '', detail, rule: '', why: '', tone: 'quiet' });
    }
    return lines;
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
