import type { Command, RequestCommand } from '../../shared/market/commands.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import type { AuditedMarket } from './market.ts';
import { optionalUnits, units } from './units.ts';

const REPLIES = { order: ['accepted'], cancel: ['cancelled', 'cancelPending'], replace: ['replaced'] };

export const isReply = (event: MarketEvent) => 'port' in event && event.port !== undefined;

function answersRequest(command: RequestCommand, event: MarketEvent): boolean {
  if (!('port' in event) || event.port !== command.port.name || event.firm !== command.port.firm)
    return false;
  if (event.id !== command.id || event.tag !== command.tag) return false;
  return event.type === 'rejected'
    ? event.action === command.action
    : REPLIES[command.action].includes(event.type);
}

function answers(command: Command, event: MarketEvent): boolean {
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
      return event.type === 'state' && event.state === 'paused';
    case 'halt':
      return event.type === 'state' && event.state === 'halted';
    case 'resume':
      return event.type === 'state' && event.state !== 'halted';
    case 'cannotReopen':
      return event.type === 'processorNotice';
    case 'review':
      return event.type === 'review' && event.match === command.match;
    default:
      return false;
  }
}

/** Lines commands up with events: each command but `advance` and `nextDay` has one answer, in order, at its own time. */
export class Replies {
  private waiting: { command: Command; date: string }[] = [];
  private next = 0;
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

  /** The command that `event` answers, if any. */
  match(event: MarketEvent, time: number): Command | undefined {
    this.dropBefore(event.date, time);
    // The quotes that lapse at the end of the day answer nothing.
    if (event.type === 'quote' && this.market.session === 'closed') return undefined;
    const head = this.waiting[this.next];
    if (head && head.date === event.date && head.command.time === time && answers(head.command, event)) {
      if (++this.next === this.waiting.length) [this.waiting, this.next] = [[], 0];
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
