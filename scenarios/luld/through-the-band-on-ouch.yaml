name: On OUCH, an order is moved to the band only on entry
description: Afterwards it stays or is cancelled when the band moves away, and is cancelled when a band moves through it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
ports:
  CANCEL: { protocol: OUCH, afterCross: cancel }
steps:
  - bands: { lower: 19.00, upper: 21.00 }
  - order: { id: stays, side: buy, qty: 100, price: 21.50, port: OUCH }
  - order: { id: goes, side: buy, qty: 100, price: 21.50, port: CANCEL }
  - bands: { lower: 20.00, upper: 22.00 }
  - expect: { events: [{ type: cancelled, id: goes, reason: band-moved-away }], order: { id: stays, displayed: 21.00 } }
  - bands: { lower: 18.80, upper: 20.80 }
  - expect: { events: [{ type: cancelled, id: stays, reason: through-band }] }
