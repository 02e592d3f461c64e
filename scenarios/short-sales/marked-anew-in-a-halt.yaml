name: A short sale that is marked anew in a halt returns to its limit
description: The price test held both sales at 18.01. Once freed, they meet the bid at 18.00.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: '10:00:00', bands: { lower: 10, upper: 30 } }
  - print: { price: 18.00 }
  - quote: { bid: 18.00, ask: 18.10 }
  - halt: {}
  - order: { id: sh, side: short, qty: 100, price: 17.50 }
  - order: { id: mk, side: short, qty: 100 }
  - replace: { id: sh, side: short-exempt }
  - replace: { id: mk, side: sell }
  - order: { id: b, side: buy, qty: 300, price: 18.00 }
  - resume: {}
  - { at: '10:05:01', expect: { events: [{ type: cross, qty: 200, price: 18.00 }] } }
