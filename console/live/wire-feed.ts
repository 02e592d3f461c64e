import { batch, signal } from '@preact/signals';
import type { Listening, TickyardClient } from '../../shared/sandbox/client.ts';
import { realTime } from '../../shared/sandbox/clock.ts';
import type { Viewer } from '../run/viewer.ts';

/** The API has no long poll for messages. A run with no gateway is asked less often. */
const POLL_MILLIS = { joined: 750, alone: 2_000 };
/** A gateway sends its last messages after the run's end, so the feed asks this many times more. */
const LAST_POLLS = 10;

/** Keeps a viewer up to date with a live run's wire messages, and knows where its gateways listen. */
export class WireFeed {
  readonly gateways = signal<Listening[]>([]);
  private cursor: string | undefined;
  private reading = Promise.resolve();

  constructor(
    private readonly client: TickyardClient,
    private readonly id: string,
    private readonly closed: AbortSignal,
  ) {}

  async follow(viewer: Viewer, ended: () => boolean): Promise<void> {
    for (let left = LAST_POLLS; left > 0; left -= Number(ended())) {
      await this.catchUp(viewer);
      const joined = this.gateways.peek().length > 0;
      if (!joined && ended()) return;
      await realTime.sleep(POLL_MILLIS[joined ? 'joined' : 'alone'], this.closed);
    }
  }

  /** Calls take turns, so that no page is read twice. */
  catchUp(viewer: Viewer): Promise<void> {
    return (this.reading = this.reading.then(() => this.read(viewer)));
  }

  private async read(viewer: Viewer): Promise<void> {
    for (let more = true; more;) {
      const page = await this.client.messages(this.id, { cursor: this.cursor, signal: this.closed });
      ({ cursor: this.cursor, more } = page);
      batch(() => {
        viewer.addMessages(page.messages);
        viewer.droppedMessages.value = page.dropped;
        this.gateways.value = page.gateways;
      });
    }
  }
}
