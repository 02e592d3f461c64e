import { grouped, trimTime } from '../format.ts';
import { IconButton } from '../shell/icon.tsx';
import { EventWords } from './event-words.tsx';
import type { Viewer } from './viewer.ts';

/** Steps and scrubs through the events, and gives the chosen one in full. */
export function Transport({ viewer }: { viewer: Viewer }) {
  const [index, length, event] = [viewer.index.value, viewer.length.value, viewer.event.value];
  const [atStart, atEnd] = [index <= 0, index >= length - 1];
  const place = `${grouped(index + 1)} of ${grouped(length)}`;
  return (
    <section class="panel transport" aria-label="Moment">
      <div class="controls">
        <IconButton icon="first" label="First event" disabled={atStart} onClick={() => viewer.seek(0)} />
        <IconButton icon="back" label="Previous event" disabled={atStart} onClick={() => viewer.step(-1)} />
        <IconButton icon="forward" label="Next event" disabled={atEnd} onClick={() => viewer.step(1)} />
        <IconButton icon="last" label="Latest event" disabled={atEnd} onClick={() => viewer.seek(Infinity)} />
        <input
          type="range"
          aria-label="Event"
          aria-valuetext={event && `${place}, at ${trimTime(event.time)}`}
          min={0}
          max={Math.max(0, length - 1)}
          value={index}
          onInput={(input) => viewer.seek(input.currentTarget.valueAsNumber)}
        />
        <span class="place" style={{ minWidth: `${grouped(length).length * 2 + 3}ch` }}>
          {place}
        </span>
      </div>
      <p class="chosen">{event && <EventWords event={event} viewer={viewer} />}</p>
    </section>
  );
}
