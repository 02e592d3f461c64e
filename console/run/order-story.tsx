import { useMemo, useState } from 'preact/hooks';
import type { WireMessage } from '../../shared/protocols/wire/message.ts';
import { printable } from '../../shared/scenario/text.ts';
import { counted, grouped } from '../format.ts';
import type { Seen } from '../model/seen.ts';
import { interleave, sessionOf, titleOf } from '../model/wire.ts';
import { Empty } from '../shell/parts.tsx';
import { Assumed, wordsOf } from './event-words.tsx';
import { Direction, MessageBody, realTimeOf } from './message-words.tsx';
import type { Viewer } from './viewer.ts';

const MAX_SHOWN = 200;

function EventEntry({ viewer, place }: { viewer: Viewer; place: number }) {
  const [tape, index] = [viewer.tape.value, viewer.index.value];
  const event = tape.events[place] as Seen;
  const { what, detail, why, rule, tone } = wordsOf(event);
  return (
    <li class={place > index ? 'later' : ''}>
      <button type="button" aria-current={place === index} onClick={() => viewer.seek(place)}>
        <span class="time">{tape.when(event)}</span>
        <span>
          <span class={`kind ${tone}`}>{what}</span> {detail}
          <span class="why">
            {why} <span class="rule">{rule}</span> <Assumed event={event} viewer={viewer} />
          </span>
        </span>
      </button>
    </li>
  );
}

function MessageEntry({ viewer, message }: { viewer: Viewer; message: WireMessage }) {
  const [open, setOpen] = useState(false);
  return (
    <li class="message">
      <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
        <span class="time">{viewer.tape.value.when(message)}</span>
        <span>
          <Direction message={message} /> {printable(titleOf(message))}
          <span class="why">
            {printable(sessionOf(message))}, real time {realTimeOf(message)}
          </span>
        </span>
      </button>
      {open && <MessageBody message={message} />}
    </li>
  );
}

export function OrderStory({ viewer }: { viewer: Viewer }) {
  const [story, tape, index] = [viewer.story.value, viewer.tape.value, viewer.index.value];
  const entries = useMemo(
    () => (story ? interleave(tape.events, story.places, viewer.wire.about(story)) : []),
    [story, viewer.messageCount.value],
  );
  if (!story)
    return (
      <Empty title="No order chosen">
        <p>
          Choose an order in the book or among the events, to read what happened to it and under which rule.
        </p>
      </Empty>
    );
  const reached = entries.findLastIndex((entry) => typeof entry === 'number' && entry <= index);
  const start = Math.max(0, Math.min(reached - MAX_SHOWN / 2, entries.length - MAX_SHOWN));
  const shown = entries.slice(start, start + MAX_SHOWN);
  const dropped = viewer.droppedMessages.value;
  return (
    <div class="story">
      <h3>
        {story.ids.join(' → ')} <small>of {story.firm}</small>
      </h3>
      {shown.length < entries.length && (
        <small>
          Entries {grouped(start + 1)} to {grouped(start + shown.length)} of {grouped(entries.length)}
        </small>
      )}
      {dropped > 0 && (
        <small>The wire log dropped {counted(dropped, 'message')}, so some may be missing here.</small>
      )}
      <ol class="moments">
        {shown.map((entry) =>
          typeof entry === 'number' ? (
            <EventEntry key={entry} viewer={viewer} place={entry} />
          ) : (
            <MessageEntry key={entry} viewer={viewer} message={entry} />
          ),
        )}
      </ol>
    </div>
  );
}
