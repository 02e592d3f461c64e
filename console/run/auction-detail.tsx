import { isEarly } from '../../shared/market/events.ts';
import { CROSS_NAMES } from '../../shared/scenario/words.ts';
import { CurveChart } from '../chart/curve-chart.tsx';
import { grouped } from '../format.ts';
import { agrees, curvesOf } from '../model/auction.ts';
import type { Conditions } from '../model/conditions.ts';
import { timetableOf, waitOf } from '../model/wait.ts';
import { Empty } from '../shell/parts.tsx';
import { Figure } from './market-strip.tsx';
import type { Viewer } from './viewer.ts';

function NoAuction({ viewer }: { viewer: Viewer }) {
  const { periods, lastIndicator } = viewer.tape.value;
  const auctions = periods.filter(({ kind }) => kind === 'auction');
  const last = auctions.findLast(({ from }) => from <= viewer.index.value) ?? auctions[0];
  const go = () => (last ? viewer.showPeriod(last) : viewer.seek(lastIndicator ?? 0));
  return (
    <Empty title="No auction at this moment">
      <p>
        In a pause or halt, or before a cross, this shows supply and demand, and what keeps the stock from
        trading.
      </p>
      {(last || lastIndicator !== null) && (
        <button type="button" onClick={go}>
          Go to the auction
        </button>
      )}
    </Empty>
  );
}

function Figures({ market: { indicator, collars } }: { market: Conditions }) {
  const { kind, price, near, far } = indicator ?? {};
  const scheduled = kind === 'open' || kind === 'close';
  const extended = kind === 'extended-close';
  return (
    <dl class="figures">
      {collars && <Figure name="Reference">{collars.reference}</Figure>}
      <Figure name={scheduled ? 'Reference' : extended ? 'Price' : 'Indicative'}>{price ?? '–'}</Figure>
      <Figure name={extended ? 'Matched' : 'Paired'}>{indicator ? grouped(indicator.paired) : '–'}</Figure>
      <Figure name="Imbalance">
        {indicator ? grouped(indicator.imbalance) : '–'}{' '}
        {indicator?.side && <span class={indicator.side}>{indicator.side}</span>}
      </Figure>
      {scheduled && near !== undefined && <Figure name="Near">{near ?? '–'}</Figure>}
      {far !== undefined && <Figure name="Far">{far ?? '–'}</Figure>}
      {indicator && (
        <Figure name={isEarly(indicator) ? 'Early, as of' : 'As of'}>{indicator.time.slice(0, 8)}</Figure>
      )}
    </dl>
  );
}

export function AuctionDetail({ viewer }: { viewer: Viewer }) {
  const { rules } = viewer;
  const market = viewer.market.value;
  const { indicator, cause } = market;
  const wait = waitOf(market, rules);
  if (!wait && !indicator) return <NoAuction viewer={viewer} />;
  const curves =
    indicator?.kind !== 'extended-close' &&
    curvesOf(viewer.book.value, market, { before: viewer.bookAtStop.value, rules });
  return (
    <div class="auction" tabIndex={0} role="group" aria-label="Auction">
      {wait && (
        <p class={wait.obstacle ? 'wait blocked' : 'wait'}>
          <strong>{wait.obstacle ?? `The stock cannot ${cause === 'ipo' ? 'open' : 'reopen'} yet.`}</strong>{' '}
          {wait.next} <span class="rule">{wait.rule}</span>
        </p>
      )}
      {!wait && indicator && (
        <p class="wait">
          <strong>{CROSS_NAMES[indicator.kind]}.</strong> {timetableOf(indicator, rules)}{' '}
          <span class="rule">{indicator.rule}</span>
        </p>
      )}
      <Figures market={market} />
      {curves && <CurveChart curves={curves} market={market} />}
      {curves && viewer.guest && (
        <small>The curves count displayed orders and your own. The indicator counts all.</small>
      )}
      {curves && !viewer.guest && viewer.event.value === indicator && !agrees(curves, market) && (
        <small>The curves miss this price: a locked order moves it, or a term that events omit.</small>
      )}
    </div>
  );
}
