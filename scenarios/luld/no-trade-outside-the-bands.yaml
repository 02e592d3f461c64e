name: Nothing trades outside the bands
description: IOC orders, ISOs and routable orders all stop at the band.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - bands: { lower: 19.00, upper: 21.00 }
  - quote: { bid: 20.90, ask: 21.02 }
  - order: { id: inside, side: sell, qty: 100, price: 21.00 }
  - order: { id: outside, side: sell, qty: 100, price: 21.01 }
  - order: { id: b1, side: buy, qty: 200, price: 21.50, tif: ioc, iso: true }
  - order: { id: b2, side: buy, qty: 200, price: 21.50, tif: ioc, routable: true }
  - expect:
      events: [{ type: trade, sell: inside }, { type: cancelled, id: b1, qty: 100 }, { type: cancelled, id: b2, qty: 200 }]
      none: [{ type: trade, sell: outside }, { type: routed }]
