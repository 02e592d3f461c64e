name: When a Supplemental Order does not trade
description: It is passed over by an order that cannot route, by one too large for it, and in a locked market.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 10.00, ask: 10.05, bidSize: 1000 }
  - order: { id: extra, side: buy, qty: 200, price: 10.00, type: supplemental, port: OUCH }

  - order: { id: local, side: sell, qty: 100, price: 10.00, tif: ioc }
  - expect: { none: [{ type: trade }], order: { id: local, status: cancelled } }

  - order: { id: large, side: sell, qty: 300, price: 10.00, routable: true }
  - expect: { events: [{ type: routed, id: large, qty: 300 }], none: [{ type: trade }] }

  - quote: { venue: BATS, ask: 10.00 }
  - order: { id: locked, side: sell, qty: 100, price: 10.00, routable: true }
  - expect: { events: [{ type: routed, id: locked, qty: 100 }], order: { id: extra, open: 200 } }
