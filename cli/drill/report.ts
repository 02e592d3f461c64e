import type { Stories, StoryEntry } from '../../shared/local/stories.ts';
import type { WireMessage } from '../../shared/protocols/wire/message.ts';
import { counted, grouped, printable } from '../../shared/scenario/text.ts';
import { wrap, type Look } from '../output.ts';
import { Footnotes } from '../provenance.ts';

const TIME = '10:00:00.000'.length;
const WHAT = 10;
const MARGIN = 2 + TIME + 2 + WHAT + 2;

/** What the market did in a drill, and the story of each of the client's orders. */
export function* reportLines({ market, orders: stories, counts }: Stories, look: Look): Generator<string> {
  const { bold } = look.colors;
  const footnotes = new Footnotes();
  if (market.length > 0) yield `\n${bold('The market')}\n${rows(market, footnotes, look)}`;
  for (const { title, entries, messages, entered, filled, open } of stories) {
    const outcome = entered ? `${grouped(filled)} filled, ${grouped(open)} open` : 'never entered';
    yield `\n${bold(printable(title))}: ${outcome}\n${rows(entries, footnotes, look)}${wireRows(messages, look)}`;
  }
  yield footnotes.lines(look);
  const { rejected, repriced, cancelled } = counts;
  const filled = stories.reduce((sum, story) => sum + story.filled, 0);
  const totals = [counted(rejected, 'reject'), counted(repriced, 'reprice'), counted(cancelled, 'cancel')];
  if (stories.length === 0) yield '\nYour client sent no orders.\n';
  else
    yield `\n${counted(stories.length, 'order')}: ${counted(filled, 'share')} filled, ${totals.join(', ')}.\n`;
}

function wireRows(messages: WireMessage[], { colors }: Look): string {
  return messages
    .map(({ time, direction, name, protocol, raw, fields }) => {
      const pairs = Object.entries(fields).map(([field, value]) => `${field}=${value}`);
      const text = printable(protocol === 'fix' ? raw.replaceAll('\x01', '|') : pairs.join(' '));
      return (
        colors.dim(`  ${time.slice(0, TIME)}  ${`wire ${direction}`.padEnd(WHAT)}  ${name}: ${text}`) + '\n'
      );
    })
    .join('');
}

function rows(entries: StoryEntry[], footnotes: Footnotes, { colors, columns = Infinity }: Look): string {
  const lines = entries.flatMap(({ time, what, detail, rule, why, tone, assumption }) => {
    const paint = tone === 'refusal' ? colors.red : tone === 'trade' ? colors.green : String;
    const cited = (rule ? `${why} (${rule})` : why) + footnotes.mark(assumption);
    const reason = why ? wrap(cited, Math.max(40, columns - MARGIN)) : [];
    return [
      `  ${colors.dim(time.slice(0, TIME))}  ${paint(`${what.padEnd(WHAT)}  ${detail}`)}`,
      ...reason.map((line) => ' '.repeat(MARGIN) + colors.dim(line)),
    ];
  });
  return `${lines.join('\n')}\n`;
}
