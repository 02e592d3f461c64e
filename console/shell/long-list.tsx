import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useSize } from './use-size.ts';

const ROW_HEIGHT = 24;
/** Browsers cap an element's height. Past this, a pixel of scrolling stands for more than a pixel of rows. */
const MAX_HEIGHT = 8_000_000;

interface LongListProps<Item> {
  label: string;
  items: Item[];
  /** Names what is listed. */
  filter: string;
  /** The chosen item's place, or -1. It is brought into view when it or the filter changes. */
  current: number;
  row(item: Item): ComponentChildren;
  move(rows: number): void;
  open(item: Item): void;
}

/** A list of any length. Only the rows in view are in the page. */
export function LongList<Item>({ label, items, filter, current, row, move, open }: LongListProps<Item>) {
  const box = useRef<HTMLDivElement>(null);
  const chosenId = useId();
  const { height } = useSize(box);
  const [scrolled, setScrolled] = useState(0);

  const fullHeight = items.length * ROW_HEIGHT;
  const stretch = fullHeight > MAX_HEIGHT ? (fullHeight - height) / (MAX_HEIGHT - height) : 1;
  const top = scrolled * stretch;
  const first = Math.floor(top / ROW_HEIGHT);
  const shown = items.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 1);

  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const [from, at] = [element.scrollTop * stretch, current * ROW_HEIGHT];
    if (at < from || at + ROW_HEIGHT > from + height)
      element.scrollTop = (at - Math.floor(height / ROW_HEIGHT / 2) * ROW_HEIGHT) / stretch;
    setScrolled(element.scrollTop);
  }, [current, filter, height]);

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
    if (event.key === 'Enter' && current >= 0) open(items[current] as Item);
    else if (Object.hasOwn(moves, event.key)) move(moves[event.key as keyof typeof moves]);
    else return;
    event.preventDefault();
  };

  return (
    <div
      ref={box}
      class="rows"
      hidden={items.length === 0}
      role="listbox"
      aria-label={label}
      aria-activedescendant={current >= first && current < first + shown.length ? chosenId : undefined}
      tabIndex={0}
      onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: `${Math.min(fullHeight, MAX_HEIGHT)}px` }}>
        <div style={{ transform: `translateY(${scrolled - (top % ROW_HEIGHT)}px)` }}>
          {shown.map((item, offset) => (
            <div
              id={first + offset === current ? chosenId : undefined}
              class="row"
              role="option"
              aria-selected={first + offset === current}
              aria-posinset={first + offset + 1}
              aria-setsize={items.length}
              onClick={() => open(item)}
            >
              {row(item)}
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
