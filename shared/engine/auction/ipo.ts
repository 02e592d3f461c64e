// An IPO, from its halt to its cross: Rule 4120(c)(8).
import type { LaunchCommand } from '../../market/commands.ts';
import type { RejectReason } from '../../market/reasons/index.ts';
import { IPO_NOT_YET_TRADING, type Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { setState } from '../state/status.ts';
import { isMarketHalted } from './circuit-breaker.ts';
import { declareHalt } from './halt.ts';
import { release } from './halt-cross.ts';
import { indicate } from './indicator.ts';

export function haltForIpo(market: Market): void {
  declareHalt(market, 'ipo', IPO_NOT_YET_TRADING, 'ipo-halt');
}

export function startPreLaunch(market: Market, halt: Halt): void {
  halt.phase = 'pre-launch';
  halt.ends = market.day.hours.end;
  setState(market, 'quoting', 'pre-launch');
}

export function launch(market: Market, { price, above = 0, below = 0 }: LaunchCommand): RejectReason | null {
  const { halt, rulebook } = market;
  if (Math.min(above, below) < 0 || Math.max(above, below) > rulebook.widestIpoBand) return 'bad-price';
  if (isMarketHalted(market)) return 'circuit-breaker-in-force';
  if (halt?.phase !== 'pre-launch') return 'not-pre-launch';
  const indication = indicate(market, halt);
  if (indication.unfilledMarket !== null) return 'ipo-market-orders';
  if (indication.paired === 0) return 'no-expected-price';
  const expected = price ?? indication.price;
  if (indication.price > expected + above || indication.price < expected - below) return 'ipo-price-moved';
  release(market, halt, indication, 'ipo-released');
  return null;
}
