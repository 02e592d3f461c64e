import type { WireMessage } from '../../shared/protocols/wire/message.ts';
import { printable } from '../../shared/scenario/text.ts';
import { sessionOf, titleOf } from '../model/wire.ts';
import { Empty } from '../shell/parts.tsx';
import type { Viewer } from './viewer.ts';

const FIX_SEPARATOR = '\x01';

/** The real time of day, in UTC as FIX logs have it. */
export function realTimeOf({ at }: WireMessage): string {
  return `${at.slice(11, 23)}Z`;
}

export function Direction({ message: { direction } }: { message: WireMessage }) {
  return (
    <span class={`direction ${direction}`} title={direction === 'in' ? 'From the client' : 'To the client'}>
      <span aria-hidden="true">{direction === 'in' ? '→' : '←'}</span> {direction}
    </span>
  );
}

/** A message's raw form, and its fields by name. */
export function MessageBody({ message: { fields, raw } }: { message: WireMessage }) {
  return (
    <div class="message-body">
      <code class="raw">{printable(raw.replaceAll(FIX_SEPARATOR, '|'))}</code>
      <dl>
        {Object.entries(fields).map(([name, value]) => (
          <div>
            <dt>{printable(name)}</dt>
            <dd>{printable(String(value))}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function MessageDetail({ viewer }: { viewer: Viewer }) {
  const message = viewer.message.value;
  if (!message)
    return (
      <Empty title="No message chosen">
        <p>Choose one under Messages, to read its fields and its raw form.</p>
      </Empty>
    );
  const { order } = message;
  return (
    <div class="story" tabIndex={0} role="group" aria-label="Message">
      <h3>
        <Direction message={message} /> {printable(titleOf(message))}{' '}
        <small>{printable(sessionOf(message))}</small>
      </h3>
      <small>
        Market time {viewer.tape.value.when(message)}, real time {message.at}
        {order && (
          <button type="button" class="link" onClick={() => viewer.findOrder(order)}>
            Story of {printable(order.id)}
          </button>
        )}
      </small>
      <MessageBody message={message} />
    </div>
  );
}
