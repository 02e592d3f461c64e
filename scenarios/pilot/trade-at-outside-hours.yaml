name: Trade-at applies only in regular hours
description: Before 09:30 and after 16:00 hidden shares may trade at another venue's price.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  # The notice proposed Trade-at for all sessions. Partial Amendment No. 3 took that back.
  - { at: "09:00:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: hidden, side: buy, qty: 500, price: 10.00, type: non-displayed }
  - order: { id: early, side: sell, qty: 100, price: 10.00, tif: ioc }
  - { at: "12:00:00", order: { id: midday, side: sell, qty: 100, price: 10.00, tif: ioc } }
  - { at: "16:30:00", order: { id: late, side: sell, qty: 100, price: 10.00, tif: ioc } }
  - expect: { events: [{ type: trade, sell: early }, { type: trade, sell: late }], none: [{ type: trade, sell: midday }] }
