import type { Command, RequestCommand } from '../../shared/market/commands.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import type { AuditedMarket } from './market.ts';
import { optionalUnits, units } from './units.ts';

const REPLIES = {
  order: ['accepted'],
  cancel: ['cancelled', 'cancelPending'],
  replace: ['replaced', 'replacePending'],
};
const OUTCOMES = ['replaced', 'rejected', 'cancelled'];

export const isReply = (event: MarketEvent) => 'port' in event && event.port !== undefined;

function echoes(command: RequestCommand, event: MarketEvent): boolean {
  if (!('port' in event) || event.port !== command.port.name || event.firm !== command.port.firm)
    return false;
  return event.id === command.id && event.tag === command.tag;
}

function answersRequest(command: RequestCommand, event: MarketEvent): boolean {
  if (!echoes(command, event)) return false;
  return event.type === 'rejected'
    ? event.action === command.action
    : REPLIES[command.action].includes(event.type);
}

function answers(command: Command, event: MarketEvent, market: AuditedMarket): boolean {
  if ('port' in command) return answersRequest(command, event);
  if (event.type === 'rejected') return event.action === command.action;
  switch (command.action) {
    case 'quote':
      return (
        event.type === 'quote' &&
        event.venue === command.venue &&
        optionalUnits(event.bid) === command.bid &&
        optionalUnits(event.ask) === command.ask
      );
    case 'print':
      return event.type === 'print' && units(event.price) === command.price && event.qty === command.qty;
    case 'bands':
      return (
        event.type === 'bands' && units(event.lower) === command.lower && units(event.upper) === command.upper
      );
    case 'pause':
      return event.type === 'state' && event.state === 'paused' && !market.stopped;
    case 'halt':
      return event.type === 'state' && event.state === 'halted' && event.note === command.reason;
    case 'resume':
      return event.type === 'state' && event.state !== 'halted' && market.state === 'halted';
    case 'circuitBreaker':
      return event.type === 'circuitBreaker' && event.level === command.level;
    case 'launch':
      return event.type === 'cross' && event.kind === 'ipo';
    case 'cannotReopen':
      return event.type === 'processorNotice';
    case 'review':
      return event.type === 'review' && event.match === command.match && market.tape.mustFall().length === 0;
    default:
      return false;
  }
}

/** Lines commands up with events: each command but `advance` and `nextDay` has one answer, in order, at its own time. */
export class Replies {
  private waiting: { command: Command; date: string }[] = [];
  private next = 0;
  /** Replaces that wait for the Opening Cross. */
  private pending: RequestCommand[] = [];
  private date: string;
  /** When the last command was. */
  until = { date: '', time: 0 };

  constructor(private readonly market: AuditedMarket) {
    this.date = market.date;
  }

  expect(command: Command): void {
    if (command.action === 'nextDay') this.date = command.date;
    else if (command.action !== 'advance') this.waiting.push({ command, date: this.date });
    this.until = {
      date: this.date,
      time: command.action === 'nextDay' ? this.market.hours.start : command.time,
    };
  }

  /** The pending replace whose outcome this is, if any. */
  outcome(event: MarketEvent): Command | undefined {
    if (this.pending.length === 0 || this.market.session !== 'market' || !OUTCOMES.includes(event.type))
      return;
    const index = this.pending.findIndex((command) => echoes(command, event));
    return index < 0 ? undefined : this.pending.splice(index, 1)[0];
  }

  /** Judges the market at rest. */
  check(): void {
    if (this.market.session === 'pre-market') return;
    for (const { id } of this.pending.splice(0))
      this.market.report('reply', `the replace of ${id} has no outcome`);
  }

  /** The command that `event` answers, if any. */
  match(event: MarketEvent, time: number): Command | undefined {
    this.dropBefore(event.date, time);
    // The quotes that lapse at the end of the day answer nothing.
    if (event.type === 'quote' && this.market.session === 'closed') return undefined;
    const head = this.waiting[this.next];
    if (
      head &&
      head.date === event.date &&
      head.command.time === time &&
      answers(head.command, event, this.market)
    ) {
      if (++this.next === this.waiting.length) [this.waiting, this.next] = [[], 0];
      if (event.type === 'replacePending') this.pending.push(head.command as RequestCommand);
      return head.command;
    }
    if (isReply(event))
      this.market.report('reply', `this ${event.type} is not the reply to the next request`);
    return undefined;
  }

  dropBefore(date: string, time: number): void {
    for (let head; (head = this.waiting[this.next]); this.next++) {
      if (head.date > date || (head.date === date && head.command.time >= time)) return;
      const { command } = head;
      this.market.report('reply', `${command.action} ${'id' in command ? command.id + ' ' : ''}got no reply`);
    }
  }
}
