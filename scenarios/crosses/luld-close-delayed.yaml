name: The LULD Closing Cross is delayed
description: Until April 2022, while market orders would stay unfilled, the cross is put off a minute at a time.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "15:55:00", pause: down }
  - order: { id: s1, side: sell, qty: 500 }
  - order: { id: b1, side: buy, qty: 300, price: 17.50 }
  - { at: "16:01:30", order: { id: b2, side: buy, qty: 200, price: 17.50 } }
  - expect: { events: [{ time: "16:00:00", reason: closing-cross-delayed }], none: [{ type: cross }] }
  - { at: "16:02:00", expect: { events: [{ type: cross, kind: luld-close, price: 17.50, qty: 500 }] } }
