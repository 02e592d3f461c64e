name: A Midpoint Peg Post-Only Order locks a hidden order
description: It posts at the midpoint without taking an order that rests at the same price.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 1.10 }
steps:
  - quote: { bid: 1.10, ask: 1.11 }
  - order: { id: b1, side: buy, qty: 100, peg: midpoint }
  - order: { id: s1, side: sell, qty: 200, price: 1.10, type: midpoint-peg-post-only }
  - expect: { none: [{ type: trade }], order: { id: s1, ranked: 1.105, displayed: null } }

  # While it locks b1, it trades only with a buyer who bids more than b1 does.
  - order: { id: b2, side: buy, qty: 100, peg: midpoint, tif: ioc }
  - expect: { none: [{ type: trade }] }
  - order: { id: b3, side: buy, qty: 100, price: 1.11, tif: ioc }
  - expect: { events: [{ type: trade, buy: b3, sell: s1, price: 1.105 }] }
