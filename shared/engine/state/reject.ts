import type { Command } from '../../market/commands.ts';
import type { RejectReason } from '../../market/reasons/index.ts';
import type { Market } from './market.ts';

export function reject(market: Market, command: Command, reason: RejectReason): void {
  const request = 'port' in command && {
    id: command.id,
    firm: command.port.firm,
    port: command.port.name,
    tag: command.tag,
  };
  const what =
    command.action === 'refused'
      ? { action: command.request, note: command.note }
      : { action: command.action };
  market.out.emit({ type: 'rejected', ...request, ...what, reason });
}
