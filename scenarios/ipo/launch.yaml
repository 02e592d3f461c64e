# Rules 4120(b)(4)(C)(i) and 4753(b).
name: An IPO
description: Orders gather from 04:00. Ten minutes of quoting lead to the Pre-Launch Period, which lasts until the underwriter approves the price.
date: 2026-09-15
symbols:
  ZVZZT: { ipoPrice: 20.00 }
steps:
  - { at: "08:00:00", order: { id: b1, side: buy, qty: 500, price: 25.00 } }
  - order: { id: s1, side: sell, qty: 300, price: 24.00 }
  - at: "10:00:00"
    expect:
      events: [{ type: state, state: halted, note: IPO1, time: "04:00:00", reason: ipo-halt }]
      none: [{ type: trade }, { type: bands }]
  - resume: {}
  - at: "10:10:30"
    expect:
      events:
        - { type: state, state: quoting, until: "10:10:00", reason: ipo-display-only }
        - { type: imbalance, kind: ipo, paired: 300, imbalance: 200, price: 25.00, reason: ipo-indicator }
        - { type: state, state: quoting, time: "10:10:00", reason: pre-launch }
      none: [{ type: trade }, { type: collars }]
  - launch: {}
  - expect:
      events:
        - { type: cross, kind: ipo, price: 25.00, qty: 300, reason: ipo-cross }
        - { type: state, state: trading, reason: ipo-released }
      order: { id: b1, open: 200 }
