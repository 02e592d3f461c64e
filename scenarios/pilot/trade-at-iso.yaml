name: The Trade-at ISO exception
description: A Trade-at ISO may take hidden shares at a protected price, and an ordinary ISO may not.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: hidden, side: buy, qty: 500, price: 10.00, type: non-displayed }
  # An ISO's sender has taken only the quotes that are better than its limit.
  - order: { id: s1, side: sell, qty: 100, price: 10.00, tif: ioc, iso: true }
  - expect: { none: [{ type: trade }], order: { id: s1, status: cancelled } }
  # A Trade-at ISO's sender has taken those at its limit too.
  - order: { id: s2, side: sell, qty: 100, price: 10.00, tif: ioc, iso: trade-at }
  - expect: { events: [{ type: trade, sell: s2, price: 10.00, reason: trade-at-iso }] }
