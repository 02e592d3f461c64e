name: On FIX, an order follows the band
description: A RASH, QIX or FIX order priced through a band rests at the band, and moves with it up to its limit.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - bands: { lower: 19.00, upper: 21.00 }
  - order: { id: b1, side: buy, qty: 100, price: 21.50 }
  - expect: { events: [{ type: posted, id: b1, ranked: 21.00, displayed: 21.00, reason: at-band }] }
  - bands: { lower: 20.00, upper: 22.00 }
  - expect: { order: { id: b1, displayed: 21.50 } }
  - bands: { lower: 18.80, upper: 20.80 }
  - expect: { order: { id: b1, displayed: 20.80 } }

  # Only aggressive prices are touched. A bid under the lower band rests where it is.
  - order: { id: b2, side: buy, qty: 100, price: 15.00 }
  - expect: { order: { id: b2, displayed: 15.00 } }
