import { DOLLAR, NICKEL, PENNY } from '../market/price.ts';
import { HOUR, MINUTE, SECOND } from '../market/time.ts';

/** Numbers that the four filings do not give. The rule reference marks each as an assumption. */
export const ASSUMED = {
  /** Rule 4756(a)(4): how often an order may be repriced. */
  updateCap: { primaryAndMarketMakerPegs: 1_000, others: 10_000 },
  /** Rule 4703(d): how far beyond the NBBO on arrival a market or pegged order may take. */
  marketCollar: { percent: 5, atLeast: 5 * NICKEL },
  /** Rule 4702(b)(4): the price improvement that makes a Post-Only Order take. Below $1 it is the fee. */
  postOnly: { improvement: PENNY, subDollarFeePercent: 0.3 },
  /** Rule 4702(b)(5). */
  midpointPostOnly: { improvement: PENNY / 2, above: DOLLAR },
  /** Rule 4703(g). */
  widestDiscretion: 99 * PENNY,
  /** Rule 4613(a)(2). The filings give only 8%, 9.5% and 28%. */
  marketMakerPercent: {
    tier1: { designated: 8, definedLimit: 9.5 },
    tier1NearOpenOrClose: { designated: 20, definedLimit: 21.5 },
    tier2: { designated: 28, definedLimit: 29.5 },
    tier2UnderADollar: { designated: 30, definedLimit: 31.5 },
  },
  /** The LULD Plan's Appendix A, and its Amendment 18. */
  doubledBands: { afterOpen: 15 * MINUTE, beforeClose: 25 * MINUTE, narrowedOn: '2020-02-24' },
  /** How long after the close a pause lasts that only Price Bands could end. */
  pauseOutlastsClose: 5 * MINUTE,
  indicatorInterval: 5 * SECOND,
  /** Rule 4120(c)(7), and the LULD Closing Cross: a price that moved this far in the last indicators delays it. */
  unsettledPrice: { percent: 5, atLeast: 10 * NICKEL, indicators: 3, delay: MINUTE },
  luldClosingCrossGivesUpAfter: HOUR,
  /** Rules 4752 and 4754: how long before the cross its orders are locked in and its indicators start. */
  lockIn: { open: 2 * MINUTE, close: 10 * MINUTE },
  /** How far beyond the exchange's quote a scheduled cross may be, and the opening price from its checks. */
  crossThreshold: { percent: 10, atLeast: 10 * NICKEL },
  openingCheckLooksBack: 15 * MINUTE,
  /** Rule 11890: percentages by reference price, doubled outside Market Hours. */
  review: {
    guidelines: [
      { upTo: 25 * DOLLAR, percent: 10 },
      { upTo: 50 * DOLLAR, percent: 5 },
      { upTo: Infinity, percent: 3 },
    ],
    window: 30 * MINUTE,
    outlier: { multiple: 3, window: HOUR },
  },
} as const;
