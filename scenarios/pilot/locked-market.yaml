name: Entering a locked market
description: In Test Group Three an order at the locking price posts a nickel away if this exchange is not part of the lock.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  # SR-NASDAQ-2016-126, notice, footnote 34.
  - quote: { venue: ARCA, bid: 10.00, ask: 10.05 }
  - quote: { venue: BATS, bid: 10.05, ask: 10.10 }
  - order: { id: shown, side: buy, qty: 100, price: 10.05 }
  - expect: { order: { id: shown, ranked: 10.00, displayed: 10.00 } }
  - order: { id: hidden, side: buy, qty: 100, price: 10.05, type: non-displayed }
  - expect: { order: { id: hidden, ranked: 10.00, displayed: null } }
