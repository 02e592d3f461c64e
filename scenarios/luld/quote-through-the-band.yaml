name: A quote through a band is left out of the NBBO
description: An offer under the lower band cannot be executed, so it is not protected and starts no Limit State.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - bands: { lower: 19.00, upper: 21.00 }
  - quote: { venue: ARCA, bid: 19.05, ask: 19.20 }
  - quote: { venue: BATS, ask: 18.90 }
  - order: { id: b1, side: buy, qty: 100, price: 19.10 }
  - expect:
      events: [{ type: nbbo, bid: 19.10, ask: 19.20 }]
      none: [{ type: nbbo, ask: 18.90 }, { type: state, state: limit }]
