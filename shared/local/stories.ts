import type { TradingDate } from '../market/calendar.ts';
import type { MarketEvent } from '../market/events.ts';
import type { WireMessage } from '../protocols/wire/message.ts';
import { effectsOf } from '../scenario/compare.ts';
import { assumptionOf } from '../scenario/provenance.ts';
import { describeEvent, type Words } from '../scenario/words.ts';

export interface StoryEntry extends Words {
  time: string;
  assumption: string | null;
}

/** An order and the replaces that followed it. */
export interface Story {
  title: string;
  entries: StoryEntry[];
  messages: WireMessage[];
  open: number;
  filled: number;
  entered: boolean;
}

const MARKET_EVENTS = ['circuitBreaker', 'state', 'collars', 'cross', 'processorNotice', 'review'];

/** What the market did in a drill, and what became of each of the client's orders. */
export class Stories {
  readonly market: StoryEntry[] = [];
  private readonly stories = new Map<string, Story>();
  readonly counts = { rejected: 0, repriced: 0, cancelled: 0 };

  constructor(
    private readonly isClients: (firm: string, id: string) => boolean,
    private readonly rules?: TradingDate,
  ) {}

  add(event: MarketEvent): void {
    const entry = { ...describeEvent(event), time: event.time, assumption: assumptionOf(event, this.rules) };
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

  /** Call it after the events, which tell what ids one order has had. */
  addMessage(message: WireMessage): void {
    if (message.order) this.stories.get(message.order.id)?.messages.push(message);
  }

  /** Oldest first. */
  get orders(): Story[] {
    return [...new Set(this.stories.values())];
  }

  private story(id: string): Story {
    const story = this.stories.get(id) ?? {
      title: id,
      entries: [],
      messages: [],
      open: 0,
      filled: 0,
      entered: false,
    };
    this.stories.set(id, story);
    return story;
  }
}
