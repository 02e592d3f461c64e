import type { Deadline } from '../../engine/views.ts';
import { START_OF_DAY } from '../../market/calendar.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Step } from '../../scenario/types.ts';
import type { Effects } from '../journal/entries.ts';
import type { Replica } from '../journal/replica.ts';
import type { Message, StepsMessage } from '../queue.ts';
import { portsOf, runningUntil, type Progress, type StoredRun } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import { compareMoments, versionOf, type Moment, type Reading } from '../timeline.ts';
import { Auctions, hasTimedEnd } from './auctions.ts';
import { settle } from './effects.ts';
import { Player, UnplayableError } from './player.ts';
import { RunSteps } from './run-steps.ts';
import { momentOf, ScriptPlayer } from './script.ts';
import { SymbolClock } from './symbol-clock.ts';

/** A timer this late is taken to be lost. */
const LOST_TIMER_MILLIS = 120_000;
/** However fast the run, a reader asks for imbalance messages no more often than this. */
const INDICATOR_MILLIS = 200;
/** Nor for more than this many of its symbols' in a second. */
const INDICATORS_PER_SECOND = 250;

/** The matcher's work on one batch of one symbol's messages. Unless a script is long, it commits once. */
export class Turn {
  readonly #now: number;
  /** Null in a run played at once. */
  readonly #clock: SymbolClock | null;
  readonly #auctions: Auctions;
  readonly #player: Player;
  readonly #script: ScriptPlayer;
  readonly #runSteps: RunSteps | null;
  readonly #progress: Omit<Progress, 'entry'>;

  constructor(
    private readonly sandbox: Sandbox,
    private readonly run: StoredRun,
    private readonly replica: Replica,
  ) {
    const { notes, engine } = replica;
    const now = (this.#now = sandbox.clock.now());
    const clock = (this.#clock = run.setup.live && new SymbolClock(run, notes, now, engine.date));
    this.#auctions = new Auctions(
      notes,
      clock && ((time) => Math.min(time === null ? Infinity : this.#dueAt(time), run.setup.closesAt)),
    );
    this.#player = new Player(replica, this.#auctions, !clock, () => this.#commit(false));
    this.#script = new ScriptPlayer(replica, this.#player, clock, now);
    this.#runSteps = clock && new RunSteps(run.state, replica, this.#player, this.#script, clock);
    this.#progress = { played: 0, failed: false, ended: false, ...notes.get('progress') };
  }

  async take(messages: Message[]): Promise<void> {
    await settle(this.sandbox, this.replica);
    for (const message of messages) await this.#receive(message);
    if (!this.#clock && !this.#progress.ended) {
      await this.#script.play(null);
      this.#progress.ended = this.#script.done;
    }
    await this.#commit(true);
  }

  async #receive(message: Message): Promise<void> {
    const { notes } = this.replica;
    const reading = this.#readingOf(message);
    this.#script.sentAt = (message.kind === 'wake' && message.dueAt) || (reading?.at ?? 0);
    await this.#catchUp(reading);
    if (message.kind === 'period-watch' || message.kind === 'period-end')
      this.#auctions.receive(message, this.#now);
    else if (message.kind === 'stop') this.#progress.ended = true;
    else if (message.kind === 'steps') await this.#applySteps(message);
    else if (message.kind === 'sync') {
      if (this.#progress.ended) await this.#bringTo(message);
      notes.set(`request/${message.mark}`, 1);
    } else if (message.kind === 'wake' && message.dueAt !== undefined) {
      const timers = notes.get('timers') ?? [];
      if (timers.includes(message.dueAt))
        notes.set(
          'timers',
          timers.filter((dueAt) => dueAt !== message.dueAt),
        );
    }
  }

  /** What the run's clock read when the message was sent, if its sender knew. */
  #readingOf(message: Message): Reading | undefined {
    if (message.kind === 'stop') return this.#clock?.read();
    if (message.kind === 'steps') return message.reading ?? this.#clock?.startOf(message.date);
    return 'reading' in message ? message.reading : undefined;
  }

  /** Brings a live symbol to the market's time. Each `await` that ends on the way lets it go further. */
  async #catchUp(sent?: Reading): Promise<void> {
    const clock = this.#clock;
    if (sent) clock?.hear(sent);
    if (!clock || this.#progress.ended) return;
    for (let awaited = -1; awaited !== clock.awaited;) {
      ({ awaited } = clock);
      await this.#bringTo(clock.present(sent?.at));
    }
  }

  async #bringTo(wanted: Moment): Promise<void> {
    const [clock, runSteps] = [this.#clock as SymbolClock, this.#runSteps as RunSteps];
    await runSteps.playBreaker(clock.timeline.setting.number);
    // The end of an `await` would let the symbol leave the place that it has reported.
    await this.#script.play(wanted, clock.gathering ? clock.awaited : undefined);
    const { hold } = clock.timeline;
    const moment = hold && compareMoments(hold, wanted) < 0 ? hold : wanted;
    await runSteps.beginDays(moment.date);
    if (moment.date === this.replica.engine.date) await this.#player.advance(moment.time);
  }

  /** A request is applied whole or not at all, unless a jump fills an entry: to the next day, or after an `await`. */
  async #applySteps({ request, sender, steps }: StepsMessage): Promise<void> {
    const { notes, engine } = this.replica;
    if (this.#progress.ended || notes.get(`request/${request}`)) return;
    const begun = notes.get('applying');
    let done = begun?.request === request ? begun.done : 0;
    for (const step of steps.slice(done)) {
      const command = step.portGuessed ? this.#withOwnPort(step.command, sender) : step.command;
      const time = Math.max(engine.time, START_OF_DAY);
      if (command.action === 'nextDay') {
        notes.set('applying', { request, done });
        await this.#runSteps?.beginDays(command.date);
      } else if (command.action === 'expect') await this.#player.check({ ...command, time }, { sent: true });
      else {
        // The step before may have set a deadline for this same moment.
        await this.#player.advance(time);
        this.#player.play({ ...command, time });
      }
      done++;
      // Looking after each step makes the events the same however the steps were split into requests.
      if (this.#script.awaitsUntil === null) continue;
      notes.set('applying', { request, done });
      await this.#catchUp();
    }
    notes.set(`request/${request}`, 1);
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
    return (this.#clock as SymbolClock).timeline.dueAt({ date: this.replica.engine.date, time });
  }

  /** When the matcher must next be woken. The timed end of an auction's period is for its own machine. */
  #wakeAt(first: Deadline | null): number {
    const [clock, { engine }, { due, gaveWay, awaitsUntil }] = [this.#clock, this.replica, this.#script];
    if (this.#progress.ended) return Infinity;
    if (!clock) return gaveWay ? this.#now : Infinity;
    if (clock.gathering) return Infinity;
    const deadline = first?.kind === 'indicator' ? engine.nextDeadline() : first;
    const auction = engine.auction();
    const ours = deadline && deadline.time < (auction && hasTimedEnd(auction) ? auction.ends : Infinity);
    const byClock = Math.min(
      ours ? this.#dueAt(deadline.time) : Infinity,
      due ? clock.timeline.dueAt(momentOf(due, engine.date)) : Infinity,
    );
    // A symbol that is behind or stopped reaches no deadline, and a timer for one would come back again and again.
    const dueAt = Math.min(clock.behind ? Infinity : byClock, awaitsUntil ?? Infinity);
    return dueAt <= (this.run.state.stoppedAt ?? this.run.setup.closesAt) ? dueAt : Infinity;
  }

  #takeTimer(first: Deadline | null): Pick<Effects, 'timer'> {
    const { notes } = this.replica;
    const timer = this.#wakeAt(first);
    const timers = (notes.get('timers') ?? []).filter((dueAt) => dueAt > this.#now - LOST_TIMER_MILLIS);
    if (timer === Infinity || timers.some((dueAt) => dueAt <= timer)) return {};
    notes.set('timers', [...timers, timer]);
    return { timer };
  }

  #takeProgress(last: boolean): Pick<Effects, 'results' | 'progress' | 'gathered'> {
    const { notes, version, engine } = this.replica;
    const setting = this.#clock ? versionOf(this.#clock.timeline.setting) : undefined;
    const followed = last && setting !== this.#progress.setting;
    if (followed) Object.assign(this.#progress, { setting, at: { date: engine.date, time: engine.time } });
    this.#progress.played = this.#script.played;
    const { results } = this.#player;
    this.#player.results = [];
    this.#progress.failed ||= results.some(({ passed }) => !passed);
    const moved = JSON.stringify(this.#progress) !== JSON.stringify(notes.get('progress'));
    if (moved) notes.set('progress', { ...this.#progress });
    return {
      ...(results.length > 0 && { results }),
      ...(moved && { progress: { ...this.#progress, entry: version + 1 } }),
      ...(followed && this.#clock?.gathering && { gathered: true }),
    };
  }

  async #commit(last: boolean): Promise<void> {
    const { replica, sandbox } = this;
    const most = sandbox.limits.eventsPerSymbol;
    if (replica.engine.seq > most)
      throw new UnplayableError(
        `A symbol may have at most ${most.toLocaleString('en-US')} events (limit eventsPerSymbol).`,
      );
    const first = this.#clock && replica.engine.nextDeadline(true);
    // A run that has been open too long gets its stop only when someone next looks at it.
    const clockStopped = this.#clock !== null && runningUntil(this.run, Infinity) <= this.#now;
    const effects = {
      ...(last && this.#takeTimer(first)),
      ...this.#auctions.takeEffects(this.#now, this.#progress.ended || clockStopped),
      release: this.#clock?.takeRelease(),
      prompt: this.#script.takePrompt(),
      ...this.#takeProgress(last),
    };
    const { commands } = this.#player;
    this.#player.commands = [];
    const { date, time } = replica.engine;
    const moved = date !== replica.committedAt?.date || time !== replica.committedAt.time;
    if (!moved && replica.events.length === 0 && !replica.notes.changed) return;
    const live = this.#clock && { commands, indicatorAt: this.#indicatorAt(first) };
    await replica.commit({ effects, ...live });
    await settle(sandbox, replica);
    if (replica.snapshotDue) await replica.snapshot();
  }

  #indicatorAt(deadline: Deadline | null): number | undefined {
    if (deadline?.kind !== 'indicator' || this.#progress.ended) return undefined;
    const dueAt = this.#dueAt(deadline.time);
    const gap = Math.max(INDICATOR_MILLIS, (1000 * this.run.setup.symbols.length) / INDICATORS_PER_SECOND);
    return dueAt === Infinity ? undefined : Math.max(dueAt, this.#now + gap);
  }
}
