import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { PriceChart } from '../chart/price-chart.tsx';
import { grouped } from '../format.ts';
import { Choice, Panel, useTitle } from '../shell/parts.tsx';
import { Warnings } from '../shell/verdict.tsx';
import { AuctionDetail } from './auction-detail.tsx';
import { EventList } from './event-list.tsx';
import { ExpectationCount, Expectations } from './expectations.tsx';
import { LadderPanel } from './ladder-panel.tsx';
import { MarketStrip } from './market-strip.tsx';
import { MessageList } from './message-list.tsx';
import { MessageDetail } from './message-words.tsx';
import { OrderStory } from './order-story.tsx';
import { RulesButton, RulesDetail } from './rules-detail.tsx';
import { Transport } from './transport.tsx';
import { DETAILS, type Viewer } from './viewer.ts';

const MAX_SYMBOL_BUTTONS = 5;
const LISTS = ['Events', 'Messages'] as const;
const DETAIL_VIEWS = {
  Auction: AuctionDetail,
  Order: OrderStory,
  Message: MessageDetail,
  Expectations,
  Rules: RulesDetail,
};

function SymbolPicker({ viewer }: { viewer: Viewer }) {
  const symbols = viewer.symbols.value;
  const { symbol } = viewer.tape.value;
  if (symbols.length <= 1) return <strong class="symbol">{symbol}</strong>;
  if (symbols.length <= MAX_SYMBOL_BUTTONS)
    return (
      <Choice label="Symbol" options={symbols} value={symbol} onChange={(to) => viewer.showSymbol(to)} />
    );
  return (
    <select aria-label="Symbol" value={symbol} onChange={(e) => viewer.showSymbol(e.currentTarget.value)}>
      {symbols.map((one) => (
        <option key={one}>{one}</option>
      ))}
    </select>
  );
}

function Details({ viewer }: { viewer: Viewer }) {
  const detail = viewer.detail.value;
  const View = DETAIL_VIEWS[detail];
  const absent = [viewer.guest && 'Expectations', viewer.messageCount.value === 0 && 'Message'];
  const heading = (
    <Choice
      label="Details shown"
      options={DETAILS.filter((name) => !absent.includes(name))}
      value={detail}
      onChange={(to) => (viewer.detail.value = to)}
      note={(name) => name === 'Expectations' && <ExpectationCount viewer={viewer} />}
    />
  );
  return (
    <Panel title="Details" name="details" heading={heading}>
      <View viewer={viewer} />
    </Panel>
  );
}

/** The events, or the messages of a run that has had a client. */
function Lists({ viewer }: { viewer: Viewer }) {
  const [list, setList] = useState<(typeof LISTS)[number]>('Events');
  const count = viewer.messageCount.value;
  const heading = count + viewer.droppedMessages.value > 0 && (
    <Choice
      label="List shown"
      options={LISTS}
      value={list}
      onChange={(to) => setList(to)}
      note={(name) => name === 'Messages' && <small> {grouped(count)}</small>}
    />
  );
  if (list === 'Messages') return <MessageList viewer={viewer} heading={heading} />;
  return <EventList key={viewer.tape.value.symbol} viewer={viewer} heading={heading} />;
}

/** The arrow keys step through events from anywhere but a field. */
function useStepKeys(viewer: Viewer): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const inField = event.target instanceof Element && event.target.closest('input, select, textarea');
      if (inField || event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
      event.preventDefault();
      viewer.step((event.key === 'ArrowLeft' ? -1 : 1) * (event.shiftKey ? 10 : 1));
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [viewer]);
}

interface WorkspaceProps {
  viewer: Viewer;
  name: string;
  /** Status and actions, beside the name. */
  children: ComponentChildren;
  notices?: ComponentChildren;
  /** A live run's clock, and its forms. */
  clock?: ComponentChildren;
  desk?: ComponentChildren;
}

/** The view of a run, the same in the console and in a report. */
export function Workspace({ viewer, name, children, notices, clock, desk }: WorkspaceProps) {
  useTitle(name);
  useStepKeys(viewer);
  const { symbol } = viewer.tape.value;
  return (
    <main class="run">
      <div class="run-head">
        <h1 title={name}>{name}</h1>
        {children}
      </div>
      {notices}
      <Warnings warnings={viewer.warnings.value} />
      <div class="strip">
        <SymbolPicker viewer={viewer} />
        <MarketStrip viewer={viewer} />
        <RulesButton viewer={viewer} />
      </div>
      {clock}
      <div class={desk ? 'workspace with-desk' : 'workspace'}>
        <div class="column">
          <PriceChart key={`chart ${symbol}`} viewer={viewer} />
          <Transport viewer={viewer} />
          <Lists viewer={viewer} />
        </div>
        <div class="column">
          <LadderPanel viewer={viewer} />
          <Details viewer={viewer} />
        </div>
        {desk}
      </div>
    </main>
  );
}
