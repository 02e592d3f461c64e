import { CurveChart } from '../chart/curve-chart.tsx';
import { grouped, trimTime } from '../format.ts';
import { curvesOf, waitOf } from '../model/auction.ts';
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
        In a pause or before a cross, this shows supply and demand, and what keeps the stock from trading.
      </p>
      {(last || lastIndicator !== null) && (
        <button type="button" onClick={go}>
          Go to the auction
        </button>
      )}
    </Empty>
  );
}

export function AuctionDetail({ viewer }: { viewer: Viewer }) {
  const market = viewer.market.value;
  const { indicator, collars } = market;
  const wait = waitOf(market, viewer.rules);
  if (!wait && !indicator) return <NoAuction viewer={viewer} />;
  const curves = curvesOf(viewer.book.value, market);
  return (
    <div class="auction" tabIndex={0} role="group" aria-label="Auction">
      {wait && (
        <p class={wait.obstacle ? 'wait blocked' : 'wait'}>
          <strong>{wait.obstacle ?? 'The stock cannot reopen yet.'}</strong> {wait.next}{' '}
          <span class="rule">{wait.rule}</span>
        </p>
      )}
      <dl class="figures">
        {collars && <Figure name="Reference">{collars.reference}</Figure>}
        <Figure name="Indicative">{indicator?.price ?? '–'}</Figure>
        <Figure name="Paired">{indicator ? grouped(indicator.paired) : '–'}</Figure>
        <Figure name="Imbalance">
          {indicator ? grouped(indicator.imbalance) : '–'}{' '}
          {indicator?.side && <span class={indicator.side}>{indicator.side}</span>}
        </Figure>
        {indicator && <Figure name="As of">{trimTime(indicator.time).slice(0, 8)}</Figure>}
      </dl>
      <CurveChart curves={curves} market={market} />
      {viewer.guest && (
        <small>The curves count displayed orders and your own. The indicator counts all.</small>
      )}
    </div>
  );
}
