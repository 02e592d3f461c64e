// The sections of a book that release 0.1.0 saved, in today's form. Its other records read as they are.
import type { Price } from '../../market/price.ts';
import { newDay } from '../state/day.ts';
import { noneYet } from '../state/executions.ts';
import type { Halt } from '../state/halt.ts';
import { NO_LOCKS } from '../state/locks.ts';
import type { Sale } from '../state/tape.ts';
import type { Sections } from './records.ts';

interface OldTape extends Pick<Sections['tape'], 'lastSale' | 'lastMatch' | 'firstSale' | 'firstExecution'> {
  lastSaleInMarketHours: Price | null;
  lastExecution: Sale | null;
  lastExecutionInMarketHours: Price | null;
}

/** It did not tell odd lots from sales, nor keep what came before the trades that could still be broken. */
function upgradedTape(old: OldTape): Sections['tape'] {
  const { lastSaleInMarketHours: anywhere, lastExecution, lastExecutionInMarketHours: sale, ...kept } = old;
  const [time = 0, price = null] = lastExecution ?? [];
  const here = { time, price, opened: sale !== null, sale, saleMatch: old.lastMatch };
  const elsewhere = anywhere !== null && anywhere !== sale;
  return {
    ...kept,
    lastPrint: null,
    lastPrintInMarketHours: elsewhere ? { time, price: anywhere, afterMatch: old.lastMatch } : null,
    here,
    lapsed: old.firstExecution === old.lastMatch ? { ...here } : noneYet(),
  };
}

/** It did not keep the side under pressure. A pause starts from the band that is nearer that side's collar. */
function upgradedHalt(old: Omit<Halt, 'began' | 'pressure' | 'locks'>): Halt {
  const { collars, since } = old;
  const pressure = collars && (collars.upper + collars.lower < 2 * collars.reference ? 'buy' : 'sell');
  return { ...old, began: since, pressure, locks: NO_LOCKS };
}

export function upgradedSections(
  section: <Name extends keyof Sections>(name: Name) => Sections[Name],
): Partial<Sections> {
  const [day, { halt, auctions }] = [section('day'), section('halt')];
  return {
    day: { ...newDay(day.date), ...day },
    halt: { halt: halt && upgradedHalt(halt), auctions },
    tape: upgradedTape(section('tape') as unknown as OldTape),
    reviews: { ...section('reviews'), corrections: [] },
  };
}
