name: Who fills in the Opening Cross
description: Until July 2023 market orders go first, then better prices, then displayed and on-open orders by time, and then hidden shares.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "09:00:00", order: { id: hidden, side: buy, qty: 100, price: 10.00, type: non-displayed } }
  - order: { id: loo, side: buy, qty: 100, price: 10.00, type: on-open }
  - order: { id: shown, side: buy, qty: 100, price: 10.00 }
  - order: { id: better, side: buy, qty: 100, price: 10.02, tif: market-hours }
  - order: { id: moo, side: buy, qty: 100, type: on-open }
  - order: { id: s1, side: sell, qty: 450, price: 10.00, type: on-open }
  - at: "09:30:00"
    expect:
      events:
        - { type: trade, buy: moo, price: 10.00 }
        - { type: trade, buy: better }
        - { type: trade, buy: loo }
        - { type: trade, buy: shown }
        - { type: trade, buy: hidden, qty: 50 }
