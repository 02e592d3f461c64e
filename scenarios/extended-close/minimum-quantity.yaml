# Rules 4702(b)(17)(B) and 4755(a)(8)(C).
name: A minimum in the Extended Trading Close
description: Two small sells do not add up to it, and one large sell meets it. The indicator leaves the order out.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:54:00", order: { id: loc, side: buy, qty: 100, price: 10.00, type: on-close } }
  - order: { id: moc, side: sell, qty: 100, type: on-close }
  - { at: "16:00:01", order: { id: s1, side: sell, qty: 200, type: extended-trading-close } }
  - order: { id: s2, side: sell, qty: 200, type: extended-trading-close }
  - order: { id: b1, side: buy, qty: 300, type: extended-trading-close, minQty: 300 }
  - at: "16:00:05"
    expect:
      events: [{ type: imbalance, kind: extended-close, paired: 0, imbalance: 400, side: sell }]
      none: [{ type: trade, buy: b1 }]
  - order: { id: s3, side: sell, qty: 300, type: extended-trading-close }
  - expect: { events: [{ type: trade, buy: b1, sell: s3, qty: 300 }] }
