name: Short sales in a Halt Cross
description: Under the price test a short sale joins the cross only above the last bid before the pause.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - print: { price: 9.00, qty: 100 }
  - quote: { bid: 8.50, ask: 8.60 }
  - pause: down
  - order: { id: short, side: short, qty: 100, price: 8.30 }
  - order: { id: long, side: sell, qty: 100, price: 8.40 }
  - order: { id: b1, side: buy, qty: 200, price: 8.40 }
  - { at: +5m, expect: { events: [{ type: cross, price: 8.40, qty: 100 }], order: { id: short, open: 100 } } }
