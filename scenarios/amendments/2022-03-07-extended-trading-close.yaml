# Rules 4702(b)(12), 4702(b)(17) and 4755.
name: The Extended Trading Close begins
description: What the Closing Cross left of a limit-on-close order was cancelled. From 2022-03-07 it can still trade at the close for five minutes.
date: 2022-03-04
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:40:00", order: { id: b1, side: buy, qty: 300, price: 10.00, type: on-close } }
  - order: { id: s1, side: sell, qty: 100, price: 10.00, type: on-close }
  - { at: "16:01:00", order: { id: etc1, side: sell, qty: 200, type: extended-trading-close } }
  - expect: { events: [{ type: cancelled, id: b1, qty: 200 }, { type: rejected, id: etc1, reason: type-not-offered }] }
  - nextDay: {}
  - { at: "15:40:00", order: { id: b2, side: buy, qty: 300, price: 10.00, type: on-close } }
  - order: { id: s2, side: sell, qty: 100, price: 10.00, type: on-close }
  - { at: "16:01:00", order: { id: etc2, side: sell, qty: 200, type: extended-trading-close } }
  - expect: { events: [{ type: trade, buy: b2, sell: etc2, price: 10.00, qty: 200, cross: extended-close }] }
