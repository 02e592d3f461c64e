name: A halt that lasts overnight
description: There is no Closing Cross, and the stock is still halted the next morning.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "15:00:00", order: { id: moc, side: buy, qty: 100, type: on-close } }
  - order: { id: s1, side: sell, qty: 100, price: 20.00, tif: gtc }
  - halt: { reason: T12 }
  - nextDay: { date: 2017-11-21 }
  - expect:
      events: [{ type: cancelled, id: moc }, { type: state, state: halted, date: 2017-11-21 }]
      none: [{ type: cross }]
  - { at: "08:00:00", resume: {} }
  - order: { id: b1, side: buy, qty: 100, price: 20.00 }
  - { at: "08:05:00", expect: { events: [{ type: trade, buy: b1, sell: s1, cross: halt }] } }
