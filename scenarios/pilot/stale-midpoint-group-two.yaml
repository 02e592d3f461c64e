name: Group Two trades only on the nickel or the midpoint
description: An OUCH midpoint order cannot trade at $10.025 once that is no longer the midpoint.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G2 }
steps:
  - quote: { bid: 10.00, ask: 10.05 }
  - order: { id: b1, side: buy, qty: 100, price: 10.10, peg: midpoint, port: OUCH }
  - expect: { order: { id: b1, ranked: 10.025 } }
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: s1, side: sell, qty: 100, price: 10.00, tif: ioc }
  - expect: { none: [{ type: trade }], order: { id: b1, status: cancelled } }
