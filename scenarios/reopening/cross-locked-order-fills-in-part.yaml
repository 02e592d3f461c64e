# Rule 4753(b)(2)(E) and (d).
name: A locked hidden order that fills in part
description: Each hidden buy counts as 9.99. The first fills in full, at that price. The second does not, so the cross moves to its own 10.00.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
  ZWZZT: { previousClose: 10.00 }
steps:
  - { symbol: ZVZZT, order: { id: hidden, side: buy, qty: 100, price: 10.00, type: non-displayed } }
  - { symbol: ZVZZT, order: { id: post, side: sell, qty: 100, price: 10.00, type: post-only } }
  - { symbol: ZVZZT, pause: down }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 9.99 } }
  - { symbol: ZWZZT, order: { id: hidden, side: buy, qty: 300, price: 10.00, type: non-displayed } }
  - { symbol: ZWZZT, order: { id: post, side: sell, qty: 100, price: 10.00, type: post-only } }
  - { symbol: ZWZZT, pause: down }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 100, price: 9.99 } }
  - at: +5m
    symbol: ZVZZT
    expect: { events: [{ type: cross, price: 9.99, qty: 100 }, { type: trade, buy: hidden, sell: s1 }] }
  - symbol: ZWZZT
    expect: { events: [{ type: cross, price: 10.00, qty: 100 }, { type: trade, buy: hidden, sell: s1, qty: 100 }] }
