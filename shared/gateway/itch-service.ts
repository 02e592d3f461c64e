import { timeOf } from '../market/time.ts';
import { ItchFeed } from '../protocols/itch/feed.ts';
import { itch, type ItchMessage } from '../protocols/itch/messages.ts';
import { WireError } from '../protocols/layout.ts';
import type { Line } from '../protocols/session/line.ts';
import type { Records, Stream, Table } from '../protocols/session/records.ts';
import type { SoupService } from '../protocols/soup/session.ts';
import type { RunEvent } from '../sandbox/client.ts';
import type { RunFacts } from './observed-run.ts';

interface Page {
  events: RunEvent[];
  ended: boolean;
  /** Where the clock stopped, on the last page. */
  end?: RunFacts['clock'];
}

/** How many pages are stored, and how many of those have been turned into messages. */
interface Progress {
  stored: number;
  translated: number;
  started: boolean;
}

/**
 * The ITCH feed. It keeps the run's events in the order in which they came, which a second reading of a live run
 * need not repeat, and reads them again after a restart to learn the book. It does so even while no feed is
 * served, so that one can be turned on later.
 */
export class ItchService implements SoupService {
  readonly stream: Stream;
  private readonly pages: Table<Page>;
  private readonly savedProgress: Table<Progress>;
  private readonly progress: Progress;
  private readonly translator?: ItchFeed;
  private readonly lines = new Set<Line>();
  private ended = false;

  constructor(records: Records, facts: RunFacts, served: boolean) {
    this.stream = records.stream;
    this.pages = records.table('pages');
    this.savedProgress = records.table('progress');
    this.progress = this.savedProgress.get('') ?? { stored: 0, translated: 0, started: false };
    if (!served) return;
    this.translator = new ItchFeed(facts.securities, facts.rules);
    const opening = this.translator.start(facts.date);
    if (!this.progress.started) this.append(opening);
    this.progress.started = true;
    this.savedProgress.set('', this.progress);
    for (let number = 1; number <= this.progress.stored; number++)
      this.translate(number, this.pages.get(number) as Page);
  }

  add(page: Page): void {
    const number = ++this.progress.stored;
    this.pages.set(number, page);
    this.savedProgress.set('', this.progress);
    this.translate(number, page);
  }

  connected(line: Line): void {
    this.lines.add(line);
    if (this.ended) line.close('the run has ended', 'done');
  }

  receive(): void {
    throw new WireError('the ITCH feed takes no messages');
  }

  busy(): boolean {
    return false;
  }

  disconnected(line: Line): void {
    this.lines.delete(line);
  }

  private translate(number: number, { events, ended, end }: Page): void {
    const { translator, progress } = this;
    if (!translator) return;
    const messages = events
      .flatMap((event) => translator.translate(event))
      .concat(end ? [...translator.reach(timeOf(end.time), end.date)] : [])
      .concat(ended ? translator.finish() : []);
    if (number > progress.translated) this.append(messages);
    progress.translated = Math.max(progress.translated, number);
    this.ended = ended;
    if (ended) for (const line of this.lines) line.close('the run has ended', 'done');
  }

  private append(messages: ItchMessage[]): void {
    for (const message of messages) this.stream.append(itch.encode(message));
  }
}
