import type { AuctionView } from '../../engine/views.ts';
import type { MarketTime } from '../../market/time.ts';
import type { DuePeriod, Effects } from '../journal/entries.ts';
import type { AuctionLog, Notes, Waiting } from '../journal/notes.ts';
import type { AuctionMessage } from '../queue.ts';

type Answer = NonNullable<Effects['answers']>[number][1];

const LEAST_WAIT_MILLIS = 1000;

/**
 * A Pre-Launch Period waits for the underwriter. Its machine is given no end, since each forward move of the clock
 * would then add to a history that Step Functions limits. A timer brings the end of the day.
 */
export const hasTimedEnd = ({ period }: Pick<AuctionView, 'period'>): boolean => period !== 'pre-launch';

/** The matcher's side of the talk with the halt auction machines of one symbol. `Clock` describes it. */
export class Auctions {
  #begun: { auction: number; cause: AuctionView['cause'] }[] = [];

  /** `dueAt` gives the real time of a market time today, or of the run's close for null. A run played at once has none. */
  constructor(
    private readonly notes: Notes,
    private readonly dueAt: ((time: MarketTime | null) => number) | null,
  ) {}

  /** Notes each new auction and period. Call it after every command and deadline. */
  observe(view: AuctionView | null): void {
    const current = this.notes.get('current') ?? 0;
    const number = view?.number ?? 0;
    if (number !== current) {
      if (current) this.notes.set(`auction/${current}`, { ...this.#log(current), over: true });
      if (view) this.#begun.push({ auction: number, cause: view.cause });
      this.notes.set('current', number);
    }
    if (!view) return;
    const { period, extension, ends } = view;
    const { periods } = this.#log(number);
    const last = periods.at(-1);
    if (last?.period !== period || last.extension !== extension || last.ends !== ends)
      this.notes.set(`auction/${number}`, {
        periods: [...periods, { period, extension, ends }],
        over: false,
      });
  }

  receive({ kind, auction, turn, token, dueAt }: AuctionMessage, now: number): void {
    // A period's end means that its watch has timed out, and needs no answer. A late copy must not cancel a newer watch.
    const lapsed = (each: Waiting): boolean =>
      kind === 'period-end' &&
      each.kind === 'period-watch' &&
      each.auction === auction &&
      each.turn === turn &&
      (each.dueAt ?? 0) <= now;
    const others = (this.notes.get('waiting') ?? []).filter((each) => each.token !== token && !lapsed(each));
    this.notes.set('waiting', [...others, { kind, auction, turn, token, dueAt }]);
  }

  /** Whether the machine has said that the present period is over. */
  periodHasEnded(): boolean {
    const current = this.notes.get('current') ?? 0;
    const last = this.#log(current).periods.length - 1;
    return (this.notes.get('waiting') ?? []).some(
      ({ kind, auction, turn }) => kind === 'period-end' && auction === current && turn === last,
    );
  }

  /** The machines to start, and the tokens that can now be answered. */
  takeEffects(now: number, runEnded: boolean): Pick<Effects, 'auctions' | 'answers'> {
    const auctions = this.#begun.map((begun) => ({ ...begun, period: this.#period(begun.auction, 0) }));
    this.#begun = [];
    const answers: NonNullable<Effects['answers']> = [];
    const waiting = (this.notes.get('waiting') ?? []).filter((message) => {
      const answer = this.#answer(message, now, runEnded);
      if (answer) answers.push([message.token, answer]);
      return !answer;
    });
    if (answers.length > 0) this.notes.set('waiting', waiting);
    return { ...(auctions.length > 0 && { auctions }), ...(answers.length > 0 && { answers }) };
  }

  #answer(message: Waiting, now: number, runEnded: boolean): Answer | null {
    const { kind, auction, turn } = message;
    const { periods, over } = this.#log(auction);
    if (turn + 1 < periods.length) return this.#period(auction, turn + 1);
    if (over) return { state: 'released' };
    if (runEnded) return { state: 'stopped' };
    if (!this.dueAt) return null;
    const period = this.#period(auction, turn);
    // A period that will end later than the machine thinks needs no word until the machine asks.
    if (kind === 'period-watch')
      return now < period.dueAt && period.dueAt < (message.dueAt ?? 0) ? period : null;
    // The machine's clock is ahead of ours, or the symbol has yet to hear of a move. It must really wait, or the two
    // would spin.
    const late = now - period.dueAt;
    return late < 0 ? period : { ...period, dueAt: now + late + LEAST_WAIT_MILLIS };
  }

  #period(auction: number, turn: number): DuePeriod {
    const { periods, over } = this.#log(auction);
    const { period, ends } = periods[turn] as AuctionLog['periods'][number];
    const past = over || turn < periods.length - 1;
    const end = hasTimedEnd({ period }) ? ends : null;
    return { state: period, turn, dueAt: past || !this.dueAt ? 0 : this.dueAt(end) };
  }

  #log(auction: number): Readonly<AuctionLog> {
    return this.notes.get(`auction/${auction}`) ?? { periods: [], over: true };
  }
}
