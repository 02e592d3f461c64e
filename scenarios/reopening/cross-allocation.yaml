name: Who fills in a Halt Cross
description: Market orders go first, then better prices, then displayed orders before hidden ones, and then time.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - pause: down
  - order: { id: hidden, side: buy, qty: 100, price: 10.00, type: non-displayed }
  - order: { id: early, side: buy, qty: 100, price: 10.00 }
  - order: { id: late, side: buy, qty: 100, price: 10.00 }
  - order: { id: better, side: buy, qty: 100, price: 10.05, type: non-displayed }
  - order: { id: market, side: buy, qty: 100 }
  - order: { id: s1, side: sell, qty: 350, price: 10.00 }
  - at: +5m
    expect:
      events:
        - { type: trade, buy: market, price: 10.00, qty: 100 }
        - { type: trade, buy: better, price: 10.00, qty: 100 }
        - { type: trade, buy: early, qty: 100 }
        - { type: trade, buy: late, qty: 50 }
      order: { id: hidden, open: 100 }
