import type { WireMessage } from './message.ts';
import { HEARTBEATS } from './names.ts';

/** Each kind has its own room, so that neither heartbeats nor a busy feed can push out an order's messages. */
export const MESSAGE_LOG_LIMITS = { orderEntry: 20_000, itch: 2_000, heartbeats: 200 };

type Kind = keyof typeof MESSAGE_LOG_LIMITS;

function kindOf({ name, protocol }: WireMessage): Kind {
  if (HEARTBEATS.includes(name)) return 'heartbeats';
  return protocol === 'itch' ? 'itch' : 'orderEntry';
}

/** The latest wire messages, in memory. */
export class MessageLog {
  private readonly rings: Record<Kind, WireMessage[]> = { orderEntry: [], itch: [], heartbeats: [] };
  private readonly counts: Record<Kind, number> = { orderEntry: 0, itch: 0, heartbeats: 0 };

  constructor(private readonly limits = MESSAGE_LOG_LIMITS) {}

  add(message: WireMessage): void {
    const kind = kindOf(message);
    this.rings[kind][this.counts[kind]++ % this.limits[kind]] = message;
  }

  /** In the order in which they passed. */
  get messages(): WireMessage[] {
    return Object.values(this.rings)
      .flat()
      .sort((a, b) => a.number - b.number);
  }

  /** How many have been pushed out. */
  get dropped(): number {
    const kinds = Object.keys(this.rings) as Kind[];
    return kinds.reduce((sum, kind) => sum + this.counts[kind] - this.rings[kind].length, 0);
  }
}
