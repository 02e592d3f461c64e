name: A FIX order that the band held back joins the auction at its limit
description: It meets an offer above the collar, so the pause is extended and nothing trades.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - bands: { lower: 9.50, upper: 10.50 }
  - order: { id: b, side: buy, qty: 1000, price: 12.00 }
  - { at: +15s, order: { id: s, side: sell, qty: 1000, price: 11.50 } }
  # SR-NASDAQ-2016-131: these two can trade only at 11.50 or more, above the 11.03 collar, so the pause is extended.
  - at: +5m
    expect:
      events: [{ type: collars, extension: 1, upper: 11.56 }]
      none: [{ type: trade }]
