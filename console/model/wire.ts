import type { WireMessage } from '../../shared/protocols/wire/message.ts';
import { keyOf } from './order-name.ts';
import type { Seen } from './seen.ts';
import type { Story } from './story.ts';

export const PROTOCOL_NAMES: Record<WireMessage['protocol'], string> = {
  fix: 'FIX 4.2',
  ouch42: 'OUCH 4.2',
  ouch50: 'OUCH 5.0',
  itch: 'ITCH 5.0',
};

export function isHeartbeat({ name }: WireMessage): boolean {
  return name.endsWith('Heartbeat');
}

export function sessionOf({ protocol, login }: WireMessage): string {
  return `${PROTOCOL_NAMES[protocol]} ${login ?? '(no login)'}`;
}

/** A run's messages, in the order in which they came. It only grows. */
export class Wire {
  readonly messages: WireMessage[] = [];
  readonly sessions = new Set<string>();
  private readonly placesByOrder = new Map<string, number[]>();

  add(message: WireMessage): void {
    const place = this.messages.push(message) - 1;
    this.sessions.add(sessionOf(message));
    if (!message.order) return;
    const key = keyOf(message.order);
    if (!this.placesByOrder.get(key)?.push(place)) this.placesByOrder.set(key, [place]);
  }

  about({ firm, ids }: Pick<Story, 'firm' | 'ids'>): WireMessage[] {
    const places = ids.flatMap((id) => this.placesByOrder.get(keyOf({ firm, id })) ?? []);
    return places.sort((a, b) => a - b).map((place) => this.messages[place] as WireMessage);
  }
}

const momentOf = ({ date, time }: Seen | WireMessage): string => date + time;

/**
 * An order's messages among its events' places. Under a standing clock they all bear one time, so cause decides: a
 * request comes before the event that answers it, and a report after the events that it could tell of.
 */
export function interleave(
  events: Seen[],
  places: number[],
  messages: WireMessage[],
): (number | WireMessage)[] {
  const lastRequest = new Map<string, WireMessage>();
  for (const message of messages) if (message.direction === 'in') lastRequest.set(momentOf(message), message);
  const merged: (number | WireMessage)[] = [];
  let [next, unanswered] = [0, 0];
  for (const message of messages) {
    const now = momentOf(message);
    // A FIX session's Reject is of a message that never became a request, so no event answers that.
    const reports = message.direction === 'out' && message.name !== 'Reject';
    for (; next < places.length; next++) {
      const event = events[places[next] as number] as Seen;
      // The gateway tags each request, and the event that answers it repeats the tag.
      const answers = 'tag' in event && event.tag !== undefined;
      if (
        momentOf(event) > now ||
        (answers && !(reports && unanswered > 0) && lastRequest.has(momentOf(event)))
      )
        break;
      if (answers) unanswered = Math.max(0, unanswered - 1);
      merged.push(places[next] as number);
    }
    merged.push(message);
    if (message.direction === 'in') unanswered++;
    else unanswered = reports ? 0 : Math.max(0, unanswered - 1);
    if (lastRequest.get(now) === message) lastRequest.delete(now);
  }
  return [...merged, ...places.slice(next)];
}
