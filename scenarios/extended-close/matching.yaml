# Rules 4702(b)(17) and 4755(b).
name: The Extended Trading Close
description: For five minutes orders match at the official close, oldest first. Indicators give what has matched and what waits.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:54:00", order: { id: loc, side: buy, qty: 200, price: 10.00, type: on-close } }
  - order: { id: moc, side: sell, qty: 100, type: on-close }
  - { at: "16:00:01", order: { id: b1, side: buy, qty: 300, type: extended-trading-close, port: OUCH } }
  - order: { id: s1, side: sell, qty: 200, type: extended-trading-close }
  - at: "16:00:05"
    expect:
      events:
        - { type: held, id: loc, qty: 100, until: extended-close, reason: for-extended-close }
        - { type: trade, buy: loc, sell: s1, price: 10.00, qty: 100, cross: extended-close }
        - { type: trade, buy: b1, sell: s1, price: 10.00, qty: 100 }
        - { type: imbalance, kind: extended-close, time: "16:00:05", paired: 200, imbalance: 200, side: buy }
  - { at: "16:05:00", expect: { events: [{ type: cancelled, id: b1, qty: 200, reason: extended-close-ended }] } }
