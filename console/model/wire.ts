import type { WireMessage } from '../../shared/protocols/wire/message.ts';
import { HEARTBEATS } from '../../shared/protocols/wire/names.ts';
import { keyOf } from './order-name.ts';
import type { Seen } from './seen.ts';
import type { Story } from './story.ts';

export const PROTOCOL_NAMES: Record<WireMessage['protocol'], string> = {
  fix: 'FIX 4.2',
  ouch42: 'OUCH 4.2',
  ouch50: 'OUCH 5.0',
  itch: 'ITCH 5.0',
};

/** FIX 4.2's words for tag 150. */
const EXEC_TYPES = new Map(
  Object.entries({
    0: 'New',
    1: 'Partial fill',
    2: 'Fill',
    3: 'Done for day',
    4: 'Canceled',
    5: 'Replace',
    6: 'Pending Cancel',
    8: 'Rejected',
    D: 'Restated',
    E: 'Pending Replace',
  }),
);

/** FIX has one name for nearly all that it reports, so its kind is added. */
export function titleOf({ name, fields }: WireMessage): string {
  const kind = fields.ExecTransType === '1' ? 'Trade canceled' : EXEC_TYPES.get(String(fields.ExecType));
  return kind ? `${name} (${kind})` : name;
}

export function isHeartbeat({ name }: WireMessage): boolean {
  return HEARTBEATS.includes(name);
}

export function sessionOf({ protocol, login }: WireMessage): string {
  return `${PROTOCOL_NAMES[protocol]} ${login ?? '(no login)'}`;
}

/** A run's messages, in the order in which they came. It only grows. */
export class Wire {
  readonly messages: WireMessage[] = [];
  readonly sessions = new Set<string>();
  hasHeartbeats = false;
  private readonly placesByOrder = new Map<string, number[]>();

  add(message: WireMessage): void {
    const place = this.messages.push(message) - 1;
    this.sessions.add(sessionOf(message));
    this.hasHeartbeats ||= isHeartbeat(message);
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

/** The gateway tags each request, and the event that answers it repeats the tag. */
const isAnswer = (event: Seen): boolean => 'tag' in event && event.tag !== undefined;

/**
 * An order's messages among its events' places. Time alone will not do: a standing clock gives all the same, and the
 * gateway only estimates a running one. So a request comes before its answer, and a report after what it could tell of.
 */
export function interleave(
  events: Seen[],
  places: number[],
  messages: WireMessage[],
): (number | WireMessage)[] {
  const requests = messages.filter(({ direction }) => direction === 'in');
  const lastRequest = new Map(requests.map((request) => [momentOf(request), request]));
  const left = {
    requests: requests.length,
    answers: places.filter((place) => isAnswer(events[place] as Seen)).length,
  };
  const merged: (number | WireMessage)[] = [];
  let [next, unanswered] = [0, 0];
  // Where there are more answers than requests, the log has dropped some, and they are not waited for.
  const awaitsRequest = (answer: Seen) =>
    lastRequest.has(momentOf(answer)) || left.answers <= left.requests + unanswered;

  for (const message of messages) {
    const now = momentOf(message);
    // A FIX session's Reject is of a message that never became a request, so no event answers that.
    const reports = message.direction === 'out' && message.name !== 'Reject';
    for (; next < places.length; next++) {
      const event = events[places[next] as number] as Seen;
      if (momentOf(event) > now) break;
      if (isAnswer(event)) {
        if (!(reports && unanswered > 0) && awaitsRequest(event)) break;
        left.answers--;
        unanswered = Math.max(0, unanswered - 1);
      }
      merged.push(places[next] as number);
    }
    merged.push(message);
    if (message.direction === 'in') [left.requests, unanswered] = [left.requests - 1, unanswered + 1];
    else unanswered = reports ? 0 : Math.max(0, unanswered - 1);
    if (lastRequest.get(now) === message) lastRequest.delete(now);
  }
  return [...merged, ...places.slice(next)];
}
