name: Joining a lock
description: In Test Group Three a displayed order may post at the locking price if this exchange already shows it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  # SR-NASDAQ-2016-126, notice, footnote 34.
  - order: { id: first, side: buy, qty: 100, price: 10.05 }
  - quote: { bid: 10.00, ask: 10.05 }
  - order: { id: shown, side: buy, qty: 100, price: 10.05 }
  - expect: { order: { id: shown, ranked: 10.05, displayed: 10.05 } }
  # A hidden order never joins.
  - order: { id: hidden, side: buy, qty: 100, price: 10.05, type: non-displayed }
  - expect: { order: { id: hidden, ranked: 10.00, displayed: null } }
