name: The crossed-market exception
description: Trade-at holds in a locked market, but not while a protected bid is above a protected offer.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { venue: ARCA, bid: 10.00, ask: 10.10 }
  - order: { id: hidden, side: buy, qty: 500, price: 9.95, type: non-displayed }
  - quote: { venue: BATS, bid: 9.95, ask: 10.00 }
  - order: { id: s1, side: sell, qty: 100, price: 9.95, tif: ioc }
  - expect: { none: [{ type: trade }] }

  # 9.95 is still BATS's protected bid, but ARCA's bid now crosses BATS's offer.
  - quote: { venue: ARCA, bid: 10.05, ask: 10.10 }
  - order: { id: s2, side: sell, qty: 100, price: 9.95, tif: ioc }
  - expect: { events: [{ type: trade, buy: hidden, price: 9.95, reason: trade-at-crossed }] }
