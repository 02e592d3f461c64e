import type { LocalRefusal } from '../gateway/gateway.ts';
import type { MarketEvent } from '../market/events.ts';
import { formatTime } from '../market/time.ts';
import { effectsOf } from '../scenario/compare.ts';
import { printable } from '../scenario/text.ts';
import { describeEvent, type Words } from '../scenario/words.ts';

export interface StoryEntry extends Words {
  time: string;
}

/** An order and the replaces that followed it. */
export interface Story {
  title: string;
  entries: StoryEntry[];
  open: number;
  filled: number;
  entered: boolean;
}

const MARKET_EVENTS = ['state', 'collars', 'cross', 'processorNotice', 'review'];

/** What the market did in a drill, and what became of each of the client's orders. */
export class Stories {
  readonly market: StoryEntry[] = [];
  private readonly stories = new Map<string, Story>();
  readonly counts = { rejected: 0, repriced: 0, cancelled: 0 };

  constructor(private readonly isClients: (firm: string, id: string) => boolean) {}

  add(event: MarketEvent): void {
    const entry = { ...describeEvent(event), time: event.time };
    if (MARKET_EVENTS.includes(event.type))
      this.market.push({ ...entry, detail: `${event.symbol} ${entry.detail}` });
    for (const { firm, id, filled, open } of effectsOf(event)) {
      if (!this.isClients(firm, id)) continue;
      const story = this.story(id);
      story.entries.push(entry);
      story.filled += filled;
      story.open = open ?? story.open;
      if (event.type === 'accepted')
        Object.assign(story, { title: `${id} in ${event.symbol}`, entered: true });
      if (event.type === 'replaced') this.stories.set(event.newId, story);
      if (event.type === 'rejected' || event.type === 'repriced' || event.type === 'cancelled')
        this.counts[event.type]++;
    }
  }

  addRefusal({ id, time, why, reason }: LocalRefusal): void {
    const words = { what: 'rejected', detail: `by the gateway: ${reason}`, rule: '', why: printable(why) };
    this.story(id).entries.push({ ...words, tone: 'refusal', time: formatTime(time) });
    this.counts.rejected++;
  }

  /** Oldest first. */
  get orders(): Story[] {
    const stories = [...new Set(this.stories.values())];
    for (const story of stories) story.entries.sort(byTime);
    return stories.sort((a, b) => byTime(a.entries[0] as StoryEntry, b.entries[0] as StoryEntry));
  }

  private story(id: string): Story {
    const story = this.stories.get(id) ?? { title: id, entries: [], open: 0, filled: 0, entered: false };
    this.stories.set(id, story);
    return story;
  }
}

function byTime(a: StoryEntry, b: StoryEntry): number {
  return a.time < b.time ? -1 : Number(a.time > b.time);
}
