import { grouped } from '../format.ts';
import type { Seen } from '../model/seen.ts';
import { Empty } from '../shell/parts.tsx';
import { wordsOf } from './event-words.tsx';
import type { Viewer } from './viewer.ts';

const MAX_SHOWN = 200;

export function OrderStory({ viewer }: { viewer: Viewer }) {
  const [story, tape, index] = [viewer.story.value, viewer.tape.value, viewer.index.value];
  if (!story)
    return (
      <Empty title="No order chosen">
        <p>
          Choose an order in the book or among the events, to read what happened to it and under which rule.
        </p>
      </Empty>
    );
  const reached = story.places.findLastIndex((place) => place <= index);
  const start = Math.max(0, Math.min(reached - MAX_SHOWN / 2, story.places.length - MAX_SHOWN));
  const shown = story.places.slice(start, start + MAX_SHOWN);
  return (
    <div class="story">
      <h3>
        {story.ids.join(' → ')} <small>of {story.firm}</small>
      </h3>
      {shown.length < story.places.length && (
        <small>
          Events {grouped(start + 1)} to {grouped(start + shown.length)} of {grouped(story.places.length)}
        </small>
      )}
      <ol class="moments">
        {shown.map((place) => {
          const event = tape.events[place] as Seen;
          const { what, detail, why, rule, tone } = wordsOf(event);
          return (
            <li key={place} class={place > index ? 'later' : ''}>
              <button type="button" aria-current={place === index} onClick={() => viewer.seek(place)}>
                <span class="time">{tape.when(event)}</span>
                <span>
                  <span class={`kind ${tone}`}>{what}</span> {detail}
                  <span class="why">
                    {why} <span class="rule">{rule}</span>
                  </span>
                </span>
              </button>
            </li>
          );
        })}
      </ol>
    </div>
  );
}
