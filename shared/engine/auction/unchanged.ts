import type { Market } from '../state/market.ts';

/**
 * Spares an indicator its walk through every order while the market stands still. Every change sends an event, so
 * the last figures hold if the only event since is the indicator that carried them, which the caller sends next.
 */
export function reusedWhileUnchanged<Figures>(
  compute: (market: Market) => Figures,
): (market: Market) => Figures {
  const sent = new WeakMap<Market, { seq: number; figures: Figures }>();
  return (market) => {
    const { seq } = market.out;
    const last = sent.get(market);
    const figures = last?.seq === seq ? last.figures : compute(market);
    sent.set(market, { seq: seq + 1, figures });
    return figures;
  };
}
