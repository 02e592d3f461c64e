name: Price to Display is for market makers
description: From any other firm the order is handled as a Price to Comply Order.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 9.95, ask: 10.00 }
  - order: { id: b1, side: buy, qty: 100, price: 10.02, type: price-to-display }
  - expect: { order: { id: b1, ranked: 10.00, displayed: 9.99 } }
