name: An IPO that is launched after the close starts the next day from its last trade
description: It was offered at 20.00 and crossed at 26.00.
date: 2026-09-15
symbols:
  ZVZZT: { ipoPrice: 20.00 }
steps:
  - { at: '15:40:00', order: { id: b, side: buy, qty: 100, price: 26.00 } }
  - order: { id: s, side: sell, qty: 100, price: 26.00 }
  - resume: {}
  - { at: '16:05:00', launch: {} }
  - nextDay: {}
  - { at: '09:31:00', expect: { events: [{ type: bands, reference: 26.00 }] } }
