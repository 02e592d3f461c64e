import { formatTime } from '../market/time.ts';
import type { Moment } from '../protocols/entry/types.ts';
import { decodeFrame, isHeartbeat } from '../protocols/wire/decode.ts';
import type { WireMessage, WireProtocol } from '../protocols/wire/message.ts';
import { Tap, type Frame } from '../protocols/wire/tap.ts';

/** A message that has passed. Decoding costs far more than passing, so it is left to whoever wants it. */
export interface Passed {
  protocol: WireProtocol;
  heartbeat: boolean;
  decode(): WireMessage;
}

/** Gives an order's firm and id from a client's name for it, once the client has a seat. */
export type OrderOf = (name: string) => WireMessage['order'];

export interface RecorderOptions {
  password: string;
  frameBytes: number;
  now(): Moment;
  passed(message: Passed): void;
}

/** Numbers and stamps the messages of every line. */
export class Recorder {
  private count = 0;

  constructor(private readonly options: RecorderOptions) {}

  tap(protocol: WireProtocol, orderOf: OrderOf): Tap {
    const { password, frameBytes, now, passed } = this.options;
    const decode = (frame: Frame, number: number, millis: number, clock: Moment): WireMessage => {
      const { direction, login } = frame;
      const { name, order, raw, fields, stamp } = decodeFrame(frame, protocol, password);
      // A jump leaves the clock far past the reports that it brings.
      const { date, time } = { ...clock, ...stamp };
      const about = order === undefined ? undefined : orderOf(order);
      const at = new Date(millis).toISOString();
      return {
        number,
        direction,
        at,
        date,
        time: formatTime(time),
        protocol,
        login,
        name,
        ...(about && { order: about }),
        raw,
        fields,
      };
    };
    return new Tap(protocol, frameBytes, (frames) => {
      const [millis, moment] = [Date.now(), now()];
      for (const frame of frames) {
        const number = ++this.count;
        let message: WireMessage | undefined;
        passed({
          protocol,
          heartbeat: isHeartbeat(frame, protocol),
          decode: () => (message ??= decode(frame, number, millis, moment)),
        });
      }
    });
  }
}
