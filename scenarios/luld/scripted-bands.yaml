name: Scripted Price Bands
description: Bands that a scenario sets hold until it sets others, whatever trades.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - bands: { lower: 19.50, upper: 20.50 }
  - expect: { events: [{ type: bands, lower: 19.50, upper: 20.50 }] }
  - print: { price: 20.45, qty: 100 }
  - { at: "15:45:00", order: { id: b1, side: buy, qty: 50, price: 21.00 } }
  - expect: { none: [{ type: bands }], order: { id: b1, ranked: 20.50 } }
