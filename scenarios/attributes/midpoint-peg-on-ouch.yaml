name: On OUCH, a midpoint peg is priced once
description: It stays where it entered, and is cancelled when the midpoint moves past it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 10.00, ask: 10.04 }
  - order: { id: b1, side: buy, qty: 100, price: 10.10, peg: midpoint, port: OUCH }
  - quote: { bid: 10.02, ask: 10.06 }
  - expect: { order: { id: b1, ranked: 10.02 } }
  - quote: { bid: 10.00, ask: 10.03 }
  - expect: { events: [{ type: cancelled, id: b1, reason: midpoint-moved }] }
