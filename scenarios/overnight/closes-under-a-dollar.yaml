name: A Test Group stock closes under $1
description: It keeps the $0.05 increment for the rest of that day, and is in the Control Group from the next.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 1.05, group: G3 }
steps:
  - order: { id: b1, side: buy, qty: 100, price: 0.95 }
  - order: { id: s1, side: sell, qty: 100, price: 0.95 }
  - order: { id: today, side: buy, qty: 100, price: 0.93 }
  - nextDay: { date: 2017-11-21 }
  - order: { id: tomorrow, side: buy, qty: 100, price: 0.9312 }
  - expect:
      events: [{ type: rejected, id: today, reason: off-pilot-increment }, { type: pilotGroup, group: control }]
      order: { id: tomorrow, displayed: 0.9312 }
