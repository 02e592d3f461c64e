import { distance } from 'fastest-levenshtein';
import { printable } from './text.ts';

/** The most words that a message lists. */
const FEW = 24;

/** What people who know other trading systems call our words, as `squeezed` spells it. */
const SYNONYMS: Record<string, string[]> = {
  qty: ['quantity', 'size', 'shares', 'volume', 'amount', 'orderqty'],
  price: ['limit', 'px', 'limitprice', 'limitpx'],
  at: ['time', 'timestamp', 'when'],
  tif: ['timeinforce'],
  ask: ['offer'],
  askSize: ['offersize', 'askqty'],
  bidSize: ['bidqty'],
  symbol: ['ticker', 'stock', 'security', 'instrument'],
  symbols: ['tickers', 'stocks', 'securities', 'instruments'],
  previousClose: ['close', 'prevclose', 'lastclose'],
  id: ['orderid', 'clordid', 'token'],
  type: ['ordertype', 'ordtype'],
  display: ['maxfloor'],
  minQty: ['minquantity', 'minimumquantity'],
  firm: ['mpid'],
  replace: ['modify', 'amend'],
  expect: ['assert'],
  await: ['waitfor'],
  within: ['timeout'],
  say: ['prompt', 'message'],
  trade: ['fill', 'execution', 'executed'],
};

/** Alike for camelCase, snake_case and kebab-case. */
const squeezed = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, '');
const sorted = (word: string): string => [...word].sort().join('');

/** Lower is closer, and Infinity is unrelated. */
function remoteness(typed: string, known: string): number {
  const other = squeezed(known);
  if (typed === other) return 0;
  if (Object.hasOwn(SYNONYMS, known) && SYNONYMS[known]?.includes(typed)) return 0.25;
  const edits = distance(typed, other);
  if (edits <= 2 && sorted(typed) === sorted(other)) return 0.5;
  const shorter = Math.min(typed.length, other.length);
  if (shorter < 3) return Infinity;
  if (edits <= (shorter < 7 ? 1 : 2)) return edits;
  return other.startsWith(typed) || (shorter > 3 && typed.startsWith(other)) ? 2 + edits : Infinity;
}

/** The known word that `word` is a slip or another name for, if any is. */
export function closeTo(word: string, known: readonly string[]): string | undefined {
  const typed = squeezed(word.slice(0, 130));
  let [best, least]: [string | undefined, number] = [undefined, Infinity];
  for (const other of known) {
    const cost = remoteness(typed, other);
    if (cost < least) [best, least] = [other, cost];
  }
  return best;
}

/** The end of a message about an unknown word: a close one, or else all of them if they are few, or else nothing. */
export function hint(word: string, known: readonly string[], noun: string): string {
  const close = closeTo(word, known);
  if (close !== undefined) return `; the nearest known ${noun} is "${printable(close)}"`;
  const all = [...new Set(known)];
  if (all.length === 0) return '; this takes none';
  if (all.length > FEW) return '';
  return `; the ${all.length === 1 ? `only known ${noun} is` : `known ${noun}s are`} ${printable(all.join(', '))}`;
}
