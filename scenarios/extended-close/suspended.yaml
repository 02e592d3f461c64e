# Rule 4755(b)(3).
name: The Extended Trading Close waits while the market is elsewhere
description: A bid here above the close suspends it. So does another venue's bid, or its last sale, more than 0.5% away.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:54:00", order: { id: loc, side: buy, qty: 400, price: 10.00, type: on-close } }
  - order: { id: moc, side: sell, qty: 100, type: on-close }
  - { at: "16:00:01", order: { id: bid, side: buy, qty: 100, price: 10.01 } }
  - order: { id: s1, side: sell, qty: 100, type: extended-trading-close }
  - { at: "16:00:02", cancel: { id: bid } }
  - expect: { events: [{ type: trade, sell: s1, time: "16:00:02" }] }
  - quote: { bid: 10.06 }
  - order: { id: s2, side: sell, qty: 100, type: extended-trading-close }
  - { at: "16:00:03", quote: { bid: 10.05 } }
  - expect: { events: [{ type: trade, sell: s2, time: "16:00:03" }] }
  - print: { price: 9.94 }
  - order: { id: s3, side: sell, qty: 100, type: extended-trading-close }
  - { at: "16:00:04", print: { price: 9.95 } }
  - expect: { events: [{ type: trade, sell: s3, time: "16:00:04" }] }
