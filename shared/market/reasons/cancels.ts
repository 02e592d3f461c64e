/** Why shares are cancelled: the citation, and the cause in plain words. */
export const CANCEL_REASONS = {
  user: ['4756(a)(3)', 'the firm asked'],
  'bad-replace': ['4756(a)(3)', 'its replacement was refused, and the firm asked for a cancel in that case'],
  ioc: ['4703(a)(1)', 'what an immediate order cannot fill at once is cancelled'],
  expired: ['4703(a)', 'its time in force ended'],
  'market-collar': ['4703(d)', 'it would trade more than 5% or $0.25 beyond the NBBO that it met on arrival'],
  'self-match': ['4757(a)(4)', 'it would have traded with its own firm'],
  'minimum-not-met': ['4703(e)', 'fewer shares than its Minimum Quantity were available'],
  'no-permissible-price': ['4701(k)', 'there is no price at which it may rest'],
  'through-band': ['4120(a)(12)(E)', 'a Price Band moved through it, and its port does not reprice'],
  'band-moved-away': [
    '4120(a)(12)(E)',
    'the band that held it back moved away, and its port chose to cancel',
  ],
  'lock-cleared': ['4702(b)', 'the quote that it locked moved away, and its port chose to cancel'],
  'cross-cleared': ['4702(b)', 'the quote that it crossed moved away, and its port chose to cancel'],
  'crossed-by-quote': [
    '4702(b)',
    'a protected quote crossed its hidden price, and its port does not reprice',
  ],
  'midpoint-moved': ['4703(d)', 'the midpoint moved away from it, and its port does not reprice'],
  'no-peg-price': ['4703(d)', 'there is no longer a quote to peg to'],
  'peg-limit-reached': ['4702(b)(7)', 'its limit does not reach the price that the market maker must quote'],
  'update-cap': ['4756(a)(4)', 'it was repriced as many times as an order may be'],
  'remainder-would-lock': ['4770(d)(2)', 'it traded in part, and the rest would lock a protected quote'],
  'reserve-would-lock': ['4770(d)(9)', 'it traded in part, and the rest would lock a protected quote'],
  'comply-cross-cleared': [
    '4770(d)(2)',
    'it could now rank at the price that it crossed, and its port chose to cancel',
  ],
  'hidden-cross-cleared': [
    '4770(d)(3)',
    'it could now rank at the price that it crossed, and its port chose to cancel',
  ],
  'post-only-cross-cleared': [
    '4770(d)(4)',
    'it could now rank at the price that it crossed, and its port chose to cancel',
  ],
  'comply-impermissible': [
    '4770(d)(2)',
    'its ranked price is locked, crossed or off the midpoint, and no adjustment applies',
  ],
  'hidden-impermissible': [
    '4770(d)(3)',
    'its ranked price is locked, crossed or off the midpoint, and no adjustment applies',
  ],
  'post-only-impermissible': [
    '4770(d)(4)',
    'its ranked price is locked, crossed or off the midpoint, and no adjustment applies',
  ],
  'short-sale-test': [
    '4763(e)',
    'this short sale may not rest at or below the bid, and its port does not reprice',
  ],
  halt: ['4120(c)(4)', 'trading stopped, and this order cannot wait for it to resume'],
  'cross-remainder': ['4702(b)', 'it was only for the cross, which did not fill it'],
  'opening-check-failed': [
    '4752(d)(2)(F)',
    'the opening price failed all three price checks, so there is no cross',
  ],
  'no-closing-cross': ['4754(b)(6)', 'the imbalance lasted an hour past the close, so there is no cross'],
  'corporate-action': ['4761(a)', 'a dividend or split cancels open orders'],
} as const;
