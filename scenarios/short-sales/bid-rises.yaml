name: A short sale when the bid rises to it
description: A displayed one that was above the bid when first shown may still trade, but a hidden one must move or go.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - print: { price: 9.00, qty: 100 }
  - quote: { bid: 9.00, ask: 9.10 }
  - order: { id: shown, side: short, qty: 100, price: 9.05 }
  - order: { id: fix, side: short, qty: 100, price: 9.05, type: non-displayed, port: FIX }
  - order: { id: ouch, side: short, qty: 100, price: 9.05, type: non-displayed, port: OUCH }
  - quote: { bid: 9.05, ask: 9.10 }
  - expect: { events: [{ type: cancelled, id: ouch, reason: short-sale-test }], order: { id: fix, ranked: 9.06 } }
  - order: { id: b1, side: buy, qty: 100, price: 9.05 }
  - expect: { events: [{ type: trade, sell: shown, price: 9.05 }] }
