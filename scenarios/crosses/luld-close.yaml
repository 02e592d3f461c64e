name: A pause that is still on at 15:50
description: A pause that began at 15:46 is not reopened at 15:51, but ends in the LULD Closing Cross at 16:00.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "15:40:00", order: { id: moc, side: buy, qty: 200, type: on-close } }
  - { at: "15:46:00", pause: down }
  - order: { id: s1, side: sell, qty: 500, price: 17.80 }
  - order: { id: b1, side: buy, qty: 100, price: 17.90 }
  - at: "15:59:59"
    expect:
      events: [{ time: "15:50:00", rule: 4120(c)(10)(D) }, { type: imbalance, kind: luld-close, paired: 300 }]
      none: [{ type: trade }]

  # On-close orders join the paused book. Post-market trading follows.
  - { at: "16:00:00", expect: { events: [{ type: cross, kind: luld-close, price: 17.80, qty: 300 }, { type: officialClose }] } }
  - order: { id: b2, side: buy, qty: 200, price: 17.80 }
  - expect: { events: [{ type: trade, buy: b2, sell: s1, taker: buy }] }
