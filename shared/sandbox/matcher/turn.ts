import type { Deadline } from '../../engine/views.ts';
import { START_OF_DAY, type TradingDate } from '../../market/calendar.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Step } from '../../scenario/types.ts';
import type { Effects } from '../journal/entries.ts';
import type { Replica } from '../journal/replica.ts';
import type { Message, StepsMessage } from '../queue.ts';
import { portsOf, runningUntil, timelineOf, type Progress, type StoredRun } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import { compareMoments, type Moment, type Timeline } from '../timeline.ts';
import { Auctions } from './auctions.ts';
import { settle } from './effects.ts';
import { Player, UnplayableError } from './player.ts';

/** A run played at once gives way after this many entries, and sets a timer to go on. */
const ENTRIES_PER_TURN = 10;
/** An entry is closed after this many events for each step of a script page. */
const EVENTS_PER_STEP = 4;
/** A timer this late is taken to be lost. */
const LOST_TIMER_MILLIS = 120_000;
/** However fast the run, a reader asks for imbalance messages no more often than this. */
const INDICATOR_MILLIS = 200;

const momentOf = (command: Step['command'], today: TradingDate): Moment =>
  command.action === 'nextDay' ? { date: command.date, time: 0 } : { date: today, time: command.time };

/** The matcher's work on one batch of one symbol's messages. Unless a script is long, it commits once. */
export class Turn {
  readonly #now: number;
  readonly #timeline: Timeline | null;
  readonly #auctions: Auctions;
  readonly #player: Player;
  #progress: Omit<Progress, 'entry'>;
  /** The first scripted step that is still to come, and whether it waits only for the next turn. */
  #next: Step['command'] | null = null;
  #gaveWay = false;
  #entries = 0;

  constructor(
    private readonly sandbox: Sandbox,
    private readonly run: StoredRun,
    private readonly replica: Replica,
  ) {
    this.#now = sandbox.clock.now();
    this.#timeline = timelineOf(run);
    this.#auctions = new Auctions(replica.notes, this.#timeline && ((time) => this.#dueAt(time)));
    this.#player = new Player(replica, this.#auctions, !this.#timeline);
    this.#progress = { played: 0, failed: false, ended: false, ...replica.notes.get('progress') };
  }

  async take(messages: Message[]): Promise<void> {
    await settle(this.sandbox, this.replica);
    for (const message of messages) await this.#receive(message);
    if (!this.#timeline && !this.#progress.ended) {
      await this.#playScript(null);
      this.#progress.ended = this.#next === null;
    }
    await this.#commit(true);
  }

  async #receive(message: Message): Promise<void> {
    const { notes } = this.replica;
    if (message.kind === 'sync') {
      await this.#bringTo(message);
      return notes.set(`request/${message.mark}`, 1);
    }
    if (this.#timeline && !this.#progress.ended) await this.#bringTo(this.#present(message));
    if (message.kind === 'period-watch' || message.kind === 'period-end') this.#auctions.receive(message);
    else if (message.kind === 'stop') this.#progress.ended = true;
    else if (message.kind === 'steps') await this.#applySteps(message);
    else if (message.kind === 'wake' && message.dueAt !== undefined) {
      const timers = notes.get('timers') ?? [];
      if (timers.includes(message.dueAt))
        notes.set(
          'timers',
          timers.filter((dueAt) => dueAt !== message.dueAt),
        );
    }
  }

  /** The market's time now. A day that the owner began starts, for this symbol, behind the steps sent before. */
  #present(message: Message): Moment {
    const { run, replica } = this;
    const scripted = run.setup.live?.days.at(-1)?.date as TradingDate;
    const lastDate = [scripted, replica.engine.date, message.kind === 'steps' ? message.date : '']
      .sort()
      .at(-1);
    const until = runningUntil(run, this.#now);
    return (this.#timeline as Timeline).momentAt(until, message.kind === 'stop' ? undefined : lastDate);
  }

  async #bringTo(moment: Moment): Promise<void> {
    await this.#playScript(moment);
    this.#beginDays(moment.date);
    if (moment.date === this.replica.engine.date) this.#player.advance(moment.time);
  }

  /** Begins each day up to `last` that the owner has sent and this symbol has not had. */
  #beginDays(last: TradingDate): void {
    const { engine, journal } = this.replica;
    for (const { date, actions } of this.run.state.days) {
      if (date <= engine.date || date > last) continue;
      const own = actions.find(([symbol]) => symbol === journal.symbol)?.[1];
      const command = { ...own, action: 'nextDay', date, time: engine.time } as const;
      this.#player.reach(command);
      this.#player.play(command);
    }
  }

  /** Plays scripted steps up to `until`, or as far as a run played at once may go in this turn. */
  async #playScript(until: Moment | null): Promise<void> {
    const { replica } = this;
    const { pageSteps } = this.run.setup;
    for (let page; this.#progress.played < replica.listing.steps; this.#progress.played++) {
      const index = this.#progress.played % pageSteps;
      if (!page || index === 0)
        page = await replica.scriptPage(Math.floor(this.#progress.played / pageSteps));
      const command = (this.#next = page[index] as Step['command']);
      if (until && compareMoments(momentOf(command, replica.engine.date), until) > 0) return;
      if (this.#player.commands.length >= pageSteps || replica.events.length >= pageSteps * EVENTS_PER_STEP) {
        this.#gaveWay = !until && ++this.#entries >= ENTRIES_PER_TURN;
        if (this.#gaveWay) return;
        await this.#commit(false);
      }
      if (!this.#player.reach(command)) return;
      if (command.action === 'expect') await this.#player.check(command);
      else this.#player.play(command);
    }
    this.#next = null;
  }

  /** A request is never split between entries, so it is applied whole or not at all. */
  async #applySteps({ request, sender, steps }: StepsMessage): Promise<void> {
    const { notes, engine } = this.replica;
    if (this.#progress.ended || notes.get(`request/${request}`)) return;
    notes.set(`request/${request}`, 1);
    for (const step of steps) {
      const command = step.portGuessed ? this.#withOwnPort(step.command, sender) : step.command;
      const time = Math.max(engine.time, START_OF_DAY);
      if (command.action === 'nextDay') this.#beginDays(command.date);
      else if (command.action === 'expect') await this.#player.check({ ...command, time });
      else {
        // The step before may have set a deadline for this same moment.
        this.#player.advance(time);
        this.#player.play({ ...command, time });
      }
    }
  }

  /** As in a scenario, a step that names no port is from the one that entered its order. */
  #withOwnPort(command: Step['command'], sender: string): Step['command'] {
    const id = command.action === 'expect' ? command.order?.id : 'id' in command ? command.id : undefined;
    if (id === undefined) return command;
    const { engine } = this.replica;
    const ports = portsOf(this.run.setup, sender).filter(({ firm }) => engine.order(firm, id));
    // The engine forgets the port of a finished order. Any of its firm's will get the same refusal.
    const port =
      ports.find(({ firm, name }) => engine.portOf(firm, id) === name) ??
      ports.find(({ name }) => name === 'FIX') ??
      ports[0];
    if (!port) return command;
    if (command.action !== 'expect') return { ...command, port } as Step['command'];
    return { ...command, order: { ...command.order, id, firm: port.firm } };
  }

  #dueAt(time: MarketTime): number {
    return (this.#timeline as Timeline).dueAt({ date: this.replica.engine.date, time });
  }

  /** When the matcher must next be woken. The end of an auction's period is for its own machine. */
  #wakeAt(first: Deadline | null): number {
    if (this.#progress.ended) return Infinity;
    if (!this.#timeline) return this.#gaveWay ? this.#now : Infinity;
    const { engine } = this.replica;
    const deadline = first?.kind === 'indicator' ? engine.nextDeadline() : first;
    const ours = deadline && deadline.time < (engine.auction()?.ends ?? Infinity);
    const dueAt = Math.min(
      ours ? this.#dueAt(deadline.time) : Infinity,
      this.#next ? this.#timeline.dueAt(momentOf(this.#next, engine.date)) : Infinity,
    );
    const { state, setup } = this.run;
    // A clock that has stopped reaches no deadline, and a timer for one would come back again and again.
    const stopsAt = state.days.find(({ date }) => date > engine.date)?.startsAt ?? Infinity;
    return dueAt <= Math.min(stopsAt, state.stoppedAt ?? setup.closesAt) ? dueAt : Infinity;
  }

  #takeTimer(first: Deadline | null): Pick<Effects, 'timer'> {
    const { notes } = this.replica;
    const timer = this.#wakeAt(first);
    const timers = (notes.get('timers') ?? []).filter((dueAt) => dueAt > this.#now - LOST_TIMER_MILLIS);
    if (timer === Infinity || timers.some((dueAt) => dueAt <= timer)) return {};
    notes.set('timers', [...timers, timer]);
    return { timer };
  }

  #takeProgress(): Pick<Effects, 'results' | 'progress'> {
    const { notes, version } = this.replica;
    const { results } = this.#player;
    this.#player.results = [];
    this.#progress.failed ||= results.some(({ passed }) => !passed);
    const moved = JSON.stringify(this.#progress) !== JSON.stringify(notes.get('progress'));
    if (moved) notes.set('progress', { ...this.#progress });
    return {
      ...(results.length > 0 && { results }),
      ...(moved && { progress: { ...this.#progress, entry: version + 1 } }),
    };
  }

  async #commit(last: boolean): Promise<void> {
    const { replica, sandbox } = this;
    const most = sandbox.limits.eventsPerSymbol;
    if (replica.engine.seq > most)
      throw new UnplayableError(
        `A symbol may have at most ${most.toLocaleString('en-US')} events (limit eventsPerSymbol).`,
      );
    const first = this.#timeline && replica.engine.nextDeadline(true);
    // A run that has been open too long gets its stop only when someone next looks at it.
    const clockStopped = this.#timeline !== null && runningUntil(this.run, this.#now) < this.#now;
    const effects = {
      ...(last && this.#takeTimer(first)),
      ...this.#auctions.takeEffects(this.#now, this.#progress.ended || clockStopped),
      ...this.#takeProgress(),
    };
    const { commands } = this.#player;
    this.#player.commands = [];
    const { date, time } = replica.engine;
    const moved = date !== replica.committedAt?.date || time !== replica.committedAt.time;
    if (!moved && replica.events.length === 0 && !replica.notes.changed) return;
    const live = this.#timeline && { commands, indicatorAt: this.#indicatorAt(first) };
    await replica.commit({ effects, ...live });
    await settle(sandbox, replica);
    if (replica.snapshotDue) await replica.snapshot();
  }

  #indicatorAt(deadline: Deadline | null): number | undefined {
    if (deadline?.kind !== 'indicator' || this.#progress.ended) return undefined;
    return Math.max(this.#dueAt(deadline.time), this.#now + INDICATOR_MILLIS);
  }
}
