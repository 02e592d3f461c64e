name: The last bid before a halt still holds short sales the next day
description: That bid was 18.00, so the short sale waits at 18.01 and nothing crosses.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: '10:00:00', bands: { lower: 10, upper: 30 } }
  - print: { price: 18.00 }
  - quote: { bid: 18.00, ask: 18.10 }
  - halt: {}
  - nextDay: {}
  - { at: '10:00:00', order: { id: sh, side: short, qty: 100, price: 17.00 } }
  - order: { id: b, side: buy, qty: 100, price: 17.00 }
  - resume: {}
  - { at: '10:05:01', expect: { none: [{ type: cross }], events: [{ type: posted, id: sh, ranked: 18.01 }] } }
