name: The Block Size exception
description: An order of 5,000 shares or more may take hidden shares at a protected price, if 5,000 execute on entry.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 30.00, group: G3 }
steps:
  - quote: { bid: 30.00, ask: 30.10 }
  - order: { id: h1, side: buy, qty: 4900, price: 30.00, type: non-displayed }

  # Commentary .12 to Rule 4770: value does not count, though these shares are worth more than $100,000.
  - order: { id: small, side: sell, qty: 4900, price: 30.00, tif: ioc }
  # This one is large enough, but only 4,900 would execute.
  - order: { id: unmet, side: sell, qty: 5000, price: 30.00, tif: ioc }
  - expect: { none: [{ type: trade }] }

  - order: { id: h2, side: buy, qty: 100, price: 30.00, type: non-displayed }
  - order: { id: block, side: sell, qty: 5000, price: 30.00, tif: ioc }
  - expect: { events: [{ type: trade, buy: h1, qty: 4900, reason: trade-at-block }], order: { id: block, status: filled } }
