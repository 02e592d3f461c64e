name: The Reference Price follows the five-minute mean
description: The plain mean of trades here and elsewhere becomes the Reference Price when it is 1% away from it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 100.00, tier: 1 }
steps:
  - expect: { events: [{ type: bands, reference: 100.00, lower: 95.00, upper: 105.00 }] }

  # Half a per cent is not enough, and odd lots do not count.
  - print: { price: 100.50, qty: 9000 }
  - print: { price: 104.00, qty: 99 }
  - expect: { none: [{ type: bands }] }

  # A trade here. Size gives no weight, so the mean is 101.00.
  - { at: +1m, order: { id: s1, side: sell, qty: 100, price: 101.50 } }
  - order: { id: b1, side: buy, qty: 100, price: 101.50 }
  - expect: { events: [{ type: bands, reference: 101.00, lower: 95.95, upper: 106.05 }] }
