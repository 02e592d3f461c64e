import type { MarketEvent } from '../../market/events.ts';
import { concludeCheck, foldEvent, startCheck, type CheckState } from '../../scenario/expect.ts';
import type { Expectation, ExpectationResult } from '../../scenario/types.ts';
import type { Seen } from '../journal/notes.ts';
import type { Replica } from '../journal/replica.ts';

const here = ({ version, engine }: Replica): Seen => ({ entry: version + 1, seq: engine.seq });

/** What the events since the last expectation mean for this one. Those not seen before are read from the journal. */
async function look(replica: Replica, expectation: Expectation, before?: Seen): Promise<CheckState> {
  const since = before ?? replica.notes.get('checked') ?? { entry: 1, seq: 0 };
  const state = structuredClone(since.state) ?? startCheck(expectation, since.unseen);
  const fold = (events: MarketEvent[]): void => {
    const seen = Math.max(0, since.seq + 1 - (events[0]?.seq ?? 0));
    for (let index = seen; index < events.length; index++)
      foldEvent(expectation, state, events[index] as MarketEvent);
  };
  if (since.entry <= replica.version && expectation.events.length + expectation.none.length > 0) {
    for await (const { value, number } of replica.journal.from(since.entry)) {
      fold(value.events);
      if (number === replica.version) break;
    }
  }
  fold(replica.events);
  return state;
}

function conclude(replica: Replica, expectation: Expectation, state: CheckState): ExpectationResult {
  const { notes, journal, engine } = replica;
  notes.set('checked', { ...here(replica), ...(state.unseen && { unseen: state.unseen }) });
  if (notes.get('awaitSaw')) notes.set('awaitSaw', null);
  return concludeCheck(expectation, state, journal.symbol, engine);
}

export async function checkNow(replica: Replica, expectation: Expectation): Promise<ExpectationResult> {
  return conclude(replica, expectation, await look(replica, expectation));
}

/** The result of an `await`, or null while it has time left and its events have not all come. */
export async function checkAwait(
  replica: Replica,
  expectation: Expectation,
  timeIsUp: boolean,
): Promise<ExpectationResult | null> {
  const before = replica.notes.get('awaitSaw') ?? undefined;
  const state = await look(replica, expectation, before);
  const met = state.found === expectation.events.length;
  if (!met && !timeIsUp) {
    if (before?.seq !== replica.engine.seq) replica.notes.set('awaitSaw', { ...here(replica), state });
    return null;
  }
  const result = conclude(replica, expectation, state);
  const [missing] = result.failures;
  if (!met && missing) missing.wanted += ` within ${(expectation.wait?.within ?? 0) / 1000}s`;
  return result;
}
