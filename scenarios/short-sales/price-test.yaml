name: The short sale price test
description: After a sale 10% under the previous close, a short sale may not trade or rest at or below the best bid.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - bands: { lower: 8.00, upper: 11.00 }
  - print: { price: 9.01, qty: 100 }
  - expect: { none: [{ type: shortSaleTest }] }
  - print: { price: 9.00, qty: 100 }
  - order: { id: b1, side: buy, qty: 300, price: 9.00 }
  - order: { id: short, side: short, qty: 100, price: 8.90 }
  - expect:
      events: [{ type: shortSaleTest, status: triggered }, { type: posted, id: short, displayed: 9.01, reason: permitted-price }]
      none: [{ type: trade }]

  # Long and short-exempt sales are not restricted.
  - order: { id: long, side: sell, qty: 100, price: 9.00 }
  - order: { id: exempt, side: short-exempt, qty: 100, price: 9.00 }
  - expect: { events: [{ type: trade, sell: long }, { type: trade, sell: exempt }] }
