name: A crossed market lifts trade-through protection
description: While a protected bid is above a protected offer, an order may trade through them.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.06 }
  - quote: { venue: ARCA, bid: 9.98, ask: 10.02 }

  # A locked market is still protected.
  - quote: { venue: BATS, bid: 10.02, ask: 10.08 }
  - order: { id: b1, side: buy, qty: 100, price: 10.06, tif: ioc }
  - expect: { none: [{ type: trade }], order: { id: b1, status: cancelled } }

  # A crossed one is not: Regulation NMS Rule 611(b)(4).
  - quote: { venue: BATS, bid: 10.03, ask: 10.08 }
  - order: { id: b2, side: buy, qty: 100, price: 10.06, tif: ioc }
  - expect: { events: [{ type: trade, buy: b2, price: 10.06 }] }
