import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { WireMessage } from '../../shared/protocols/wire/message.ts';
import { printable } from '../../shared/scenario/text.ts';
import { counted } from '../format.ts';
import { isHeartbeat, sessionOf, titleOf } from '../model/wire.ts';
import { LongList } from '../shell/long-list.tsx';
import { Empty, Panel } from '../shell/parts.tsx';
import { Direction, realTimeOf } from './message-words.tsx';
import type { Viewer } from './viewer.ts';

function Row({ message }: { message: WireMessage }) {
  const { order, fields, time } = message;
  const name = titleOf(message);
  const about = [order?.id, fields.Text ?? fields.fault].filter(Boolean).join(', ');
  return (
    <>
      <span class="time">{time.slice(0, 12)}</span>
      <Direction message={message} />
      <span class="words">
        <span class={/reject|malformed/i.test(name) ? 'kind refusal' : 'kind'}>{printable(name)}</span>{' '}
        {printable(about)} <span class="why"> {printable(sessionOf(message))}</span>
      </span>
      <span class="time real" title="Real time">
        {realTimeOf(message)}
      </span>
    </>
  );
}

/** Every message between the gateway and its clients. Until one is chosen, it keeps to the latest. */
export function MessageList({ viewer, heading }: { viewer: Viewer; heading: ComponentChildren }) {
  const [count, dropped, chosen] = [
    viewer.messageCount.value,
    viewer.droppedMessages.value,
    viewer.message.value,
  ];
  const [session, setSession] = useState('');
  const [heartbeats, setHeartbeats] = useState(false);
  const { messages, sessions } = viewer.wire;
  const listed = useMemo(
    () =>
      messages.filter((one) => (heartbeats || !isHeartbeat(one)) && (!session || sessionOf(one) === session)),
    [count, session, heartbeats],
  );
  const current = chosen ? listed.indexOf(chosen) : listed.length - 1;
  const move = (rows: number) => {
    const message = listed[Math.max(0, Math.min(listed.length - 1, current + rows))];
    if (message) viewer.showMessage(message);
  };
  const tools = (
    <>
      <select aria-label="Session" value={session} onChange={(e) => setSession(e.currentTarget.value)}>
        <option value="">All sessions</option>
        {[...sessions].map((one) => (
          <option value={one}>{printable(one)}</option>
        ))}
      </select>
      <label class="check" hidden={!viewer.wire.hasHeartbeats}>
        <input
          type="checkbox"
          checked={heartbeats}
          onChange={(e) => setHeartbeats(e.currentTarget.checked)}
        />
        Heartbeats
      </label>
    </>
  );
  return (
    <Panel title="Messages" name="events messages" heading={heading} tools={tools}>
      {dropped > 0 && (
        <p class="warning">The wire log reached its limit, and dropped {counted(dropped, 'message')}.</p>
      )}
      {listed.length === 0 && <Empty title="No messages of this kind" />}
      <LongList
        label="Messages"
        items={listed}
        filter={`${heartbeats} ${session}`}
        current={current}
        row={(message) => <Row message={message} />}
        move={move}
        open={(message) => viewer.showMessage(message)}
      />
    </Panel>
  );
}
