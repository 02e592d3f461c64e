import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { lastIn } from '../model/search.ts';
import { ordersIn } from '../model/order-name.ts';
import type { Seen } from '../model/seen.ts';
import { FILTERS } from '../model/tape.ts';
import { Choice, Empty, Panel } from '../shell/parts.tsx';
import { useSize } from '../shell/use-size.ts';
import { wordsOf } from './event-words.tsx';
import type { Viewer } from './viewer.ts';

const ROW_HEIGHT = 24;
/** Browsers cap an element's height. Past this, a pixel of scrolling stands for more than a pixel of rows. */
const MAX_HEIGHT = 8_000_000;

function Row({ event, repeats }: { event: Seen; repeats: number | undefined }) {
  const { what, detail, why, rule, tone } = wordsOf(event);
  return (
    <>
      <span class="time">{event.time.slice(0, 12)}</span>
      <span class={`kind ${tone}`}>{what}</span>
      <span class="words">
        {detail}
        {repeats && <span class="repeats"> ×{repeats + 1}</span>}
        {why && <span class="why"> {why}</span>}
      </span>
      <span class="rule">{rule}</span>
    </>
  );
}

/** Only the rows in view are in the page. */
export function EventList({ viewer }: { viewer: Viewer }) {
  const [tape, filter, index] = [viewer.tape.value, viewer.filter.value, viewer.index.value];
  void viewer.length.value;
  const rows = tape.rows[filter];
  const current = lastIn(rows, index);
  const box = useRef<HTMLDivElement>(null);
  const { height } = useSize(box);
  const [scrolled, setScrolled] = useState(0);

  const fullHeight = rows.length * ROW_HEIGHT;
  const stretch = fullHeight > MAX_HEIGHT ? (fullHeight - height) / (MAX_HEIGHT - height) : 1;
  const top = scrolled * stretch;
  const first = Math.floor(top / ROW_HEIGHT);
  const shown = rows.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 1);

  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const [from, at] = [element.scrollTop * stretch, current * ROW_HEIGHT];
    if (at < from || at + ROW_HEIGHT > from + height)
      element.scrollTop = (at - Math.floor(height / ROW_HEIGHT / 2) * ROW_HEIGHT) / stretch;
    setScrolled(element.scrollTop);
  }, [current, filter, height]);

  const open = (place: number) => {
    viewer.seek(place);
    const [order] = ordersIn(tape.events[place] as Seen);
    if (order) viewer.showOrder(order);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const page = Math.max(1, Math.floor(height / ROW_HEIGHT) - 1);
    const moves = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    if (event.key === 'Enter' && current >= 0) open(rows[current] as number);
    else if (Object.hasOwn(moves, event.key)) viewer.step(moves[event.key as keyof typeof moves]);
    else return;
    event.preventDefault();
  };

  const filters = (
    <Choice
      label="Events listed"
      options={FILTERS}
      value={filter}
      onChange={(to) => (viewer.filter.value = to)}
    />
  );
  return (
    <Panel title="Events" name="events" tools={filters}>
      {rows.length === 0 && <Empty title={filter === 'All' ? 'No events yet' : 'No events of this kind'} />}
      <div
        ref={box}
        class="rows"
        hidden={rows.length === 0}
        role="listbox"
        aria-label="Events"
        aria-activedescendant={
          current >= first && current < first + shown.length ? 'chosen-event' : undefined
        }
        tabIndex={0}
        onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: `${Math.min(fullHeight, MAX_HEIGHT)}px` }}>
          <div style={{ transform: `translateY(${scrolled - (top % ROW_HEIGHT)}px)` }}>
            {shown.map((place, row) => (
              <div
                id={first + row === current ? 'chosen-event' : undefined}
                class="row"
                role="option"
                aria-selected={first + row === current}
                aria-posinset={first + row + 1}
                aria-setsize={rows.length}
                onClick={() => open(place)}
              >
                <Row event={tape.events[place] as Seen} repeats={tape.repeats.get(place)} />
              </div>
            ))}
          </div>
        </div>
      </div>
    </Panel>
  );
}
