name: On FIX, a slid order follows the quote
description: A RASH, QIX or FIX order is repriced each time the protected quote moves away, until it shows at its limit.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 9.95, ask: 10.00 }
  - order: { id: b1, side: buy, qty: 100, price: 10.03, port: FIX }
  - quote: { bid: 9.95, ask: 10.02 }
  - expect: { events: [{ type: repriced, id: b1, ranked: 10.02, displayed: 10.01 }] }
  - quote: { bid: 9.95, ask: 10.05 }
  - expect: { events: [{ type: repriced, id: b1, ranked: 10.03, displayed: 10.03 }] }

  # Once displayed, it holds its price: the venue that crosses it is the one at fault.
  - quote: { bid: 9.95, ask: 10.02 }
  - expect: { none: [{ type: repriced }], order: { id: b1, ranked: 10.03, displayed: 10.03 } }
