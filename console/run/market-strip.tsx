import type { ComponentChildren } from 'preact';
import { closingLimitOf } from '../../shared/scenario/words.ts';
import { minutesAndSeconds, grouped, trimTime, titled } from '../format.ts';
import { isStopped, periodEnd, quoteOf, type Conditions } from '../model/conditions.ts';
import { haltOf, periodOf } from '../model/periods.ts';
import { clockText } from '../model/tape.ts';
import type { Viewer } from './viewer.ts';

const NONE = '–';
const SESSIONS = {
  'pre-market': 'Pre-market',
  market: 'Trading',
  'post-market': 'Post-market',
  closed: 'Closed',
};

export function Figure({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function range(limits: { lower: string; upper: string } | null): string {
  return limits ? `${limits.lower} – ${limits.upper}` : NONE;
}

function stateOf(market: Conditions): string {
  if (!isStopped(market.state)) return periodOf(market)?.name ?? SESSIONS[market.session];
  const { cause, state } = market;
  if (cause === 'ipo' && state?.state !== 'halted') return 'IPO';
  if (cause === 'ipo' || cause === 'circuit-breaker') return haltOf(market).name;
  return cause === 'pause' ? 'Paused' : 'Halted';
}

/** The state of the market at the chosen moment, or now. */
export function MarketStrip({ viewer }: { viewer: Viewer }) {
  const [tape, event, market] = [viewer.tape.value, viewer.event.value, viewer.market.value];
  const { lastSale, bands, collars, officialClose } = market;
  const limit = collars && closingLimitOf(collars);
  const nbbo = quoteOf(market);
  const now = viewer.pinned.value === null ? viewer.now.value : null;
  const period = periodOf(market);
  const until = periodEnd(market);
  const at = Math.max(now ?? 0, tape.seconds[viewer.index.value] ?? 0);
  return (
    <dl class="figures" aria-label="Market">
      <Figure name={event?.date ?? 'Time'}>
        <span class="clock" title={event?.time}>
          {now === null
            ? (event?.time.slice(0, 12).replace(/\.000$/, '') ?? NONE)
            : clockText(Math.floor(at))}
        </span>
      </Figure>
      <Figure name="State">
        <span class={`state ${period?.kind ?? market.session}`}>{stateOf(market)}</span>
        {period && isStopped(market.state) && period.kind !== 'halt' && <small> {period.name}</small>}
      </Figure>
      {until && event && (
        <Figure name={`Ends ${trimTime(until).slice(0, 8)}`}>
          <span role="timer">{minutesAndSeconds(tape.secondsOf(event.date, until) - at - 1e-6)}</span> left
        </Figure>
      )}
      <Figure name="NBBO">
        {nbbo?.bid || nbbo?.ask ? (
          <>
            <span class="buy">{nbbo.bid ?? 'none'}</span> × <span class="sell">{nbbo.ask ?? 'none'}</span>
          </>
        ) : (
          NONE
        )}
      </Figure>
      <Figure name="Last sale">
        {lastSale?.price ?? NONE}{' '}
        {lastSale && (
          <small>
            × {grouped(lastSale.qty)}
            {lastSale.type === 'cross' && ', cross'}
            {lastSale === market.brokenSale && ', broken'}
          </small>
        )}
      </Figure>
      {collars ? (
        <Figure name={limit ? `${limit} Prices` : 'Collars'}>{range(collars)}</Figure>
      ) : (
        !officialClose && (
          <Figure name="Bands">
            {range(bands)}
            {bands?.reason === 'bands-tripled' && <small> tripled</small>}
          </Figure>
        )
      )}
      {officialClose && (
        <Figure name="Official close">
          {officialClose.price}
          {officialClose.reason === 'close-corrected' && <small> corrected</small>}
        </Figure>
      )}
      {period && market.session !== 'market' && <Figure name="Session">{titled(market.session)}</Figure>}
    </dl>
  );
}
