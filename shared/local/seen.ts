import type { GatewayOptions } from '../gateway/gateway.ts';
import { TYPE } from '../protocols/fix/tags.ts';
import { MessageLog } from '../protocols/wire/log.ts';
import { LIMITS } from '../scenario/limits.ts';
import { quoted } from '../scenario/text.ts';

/** FIX's order messages, whose rejects are among the run's events. */
const ORDER_TYPES: string[] = [TYPE.NewOrderSingle, TYPE.OrderCancelRequest, TYPE.OrderCancelReplaceRequest];

/** What the gateway has seen of its clients. */
export class Seen {
  readonly wire = new MessageLog();
  joined = false;
  readonly #unrecorded: string[] = [];

  /** The gateway's options, with this listening too. */
  attach(options: GatewayOptions): GatewayOptions {
    return {
      ...options,
      anyLogin: true,
      onLogin: () => {
        this.joined = true;
        options.onLogin?.();
      },
      onMessage: (message) => {
        const { direction, protocol, fields } = message;
        const rejected = direction === 'out' && protocol === 'fix' && fields.MsgType === TYPE.Reject;
        if (rejected && !ORDER_TYPES.includes(String(fields.RefMsgType)))
          this.#warn(`the client's FIX message ${fields.RefSeqNum} was rejected: ${fields.Text}`);
        this.wire.add(message);
        options.onMessage?.(message);
      },
      onRefusal: ({ id, why }) =>
        this.#warn(`a request about ${quoted(id)} was refused, and is not among the events: ${why}`),
    };
  }

  /** Why the run's expectations may say less of a client than they seem to. */
  get warnings(): string[] {
    return this.joined ? [...this.#unrecorded] : ['no client logged in'];
  }

  #warn(words: string): void {
    if (this.#unrecorded.length < LIMITS.warnings) this.#unrecorded.push(words);
  }
}
