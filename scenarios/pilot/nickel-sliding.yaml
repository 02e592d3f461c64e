name: In Groups One and Two, orders slide by $0.05
description: A Price to Comply Order works as in any other stock, with a nickel for its tick.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G2 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: b1, side: buy, qty: 100, price: 10.15 }
  - expect: { order: { id: b1, ranked: 10.10, displayed: 10.05 } }

  # There is no Trade-at here, so it may trade at the other venue's price without displaying it.
  - order: { id: s1, side: sell, qty: 100, price: 10.05 }
  - expect: { events: [{ type: trade, buy: b1, price: 10.10 }] }
