import type { ComponentChildren } from 'preact';
import { lastIn } from '../model/search.ts';
import { ordersIn } from '../model/order-name.ts';
import type { Seen } from '../model/seen.ts';
import { FILTERS } from '../model/tape.ts';
import { LongList } from '../shell/long-list.tsx';
import { Choice, Empty, Panel } from '../shell/parts.tsx';
import { Assumed, wordsOf } from './event-words.tsx';
import type { Viewer } from './viewer.ts';

function Row({ viewer, place }: { viewer: Viewer; place: number }) {
  const tape = viewer.tape.value;
  const [event, repeats] = [tape.events[place] as Seen, tape.repeats.get(place)];
  // A count of repeats grows with no new row.
  void viewer.length.value;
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
      <span class="basis">
        <Assumed event={event} viewer={viewer} /> <span class="rule">{rule}</span>
      </span>
    </>
  );
}

export function EventList({ viewer, heading }: { viewer: Viewer; heading: ComponentChildren }) {
  const [tape, filter, index] = [viewer.tape.value, viewer.filter.value, viewer.index.value];
  void viewer.length.value;
  const rows = tape.rows[filter];
  const open = (place: number) => {
    viewer.seek(place);
    const [order] = ordersIn(tape.events[place] as Seen);
    if (order) viewer.showOrder(order);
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
    <Panel title="Events" name="events" heading={heading} tools={filters}>
      {rows.length === 0 && <Empty title={filter === 'All' ? 'No events yet' : 'No events of this kind'} />}
      <LongList
        label="Events"
        items={rows}
        filter={filter}
        current={lastIn(rows, index)}
        row={(place) => <Row viewer={viewer} place={place} />}
        move={(by) => viewer.step(by)}
        open={open}
      />
    </Panel>
  );
}
