name: The opening price check
description: A price more than 10% from the previous close, a recent sale and the quote gets no cross.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
  ZWZZT: { previousClose: 10.00 }
steps:
  - { at: "09:20:00", symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 12.00, type: on-open } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 12.00, type: on-open } }

  # The same orders in a stock that has traded here near that price since 09:15.
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100, price: 12.00, type: on-open } }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 100, price: 12.00, type: on-open } }
  - { symbol: ZWZZT, order: { id: last-buy, side: buy, qty: 100, price: 11.80 } }
  - { symbol: ZWZZT, order: { id: last-sell, side: sell, qty: 100, price: 11.80 } }

  - at: "09:30:00"
    symbol: ZVZZT
    expect: { events: [{ type: cancelled, id: b1, reason: opening-check-failed }], none: [{ type: cross }] }
  - { symbol: ZWZZT, expect: { events: [{ type: cross, kind: open, price: 12.00 }] } }
