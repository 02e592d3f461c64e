name: A cash dividend
description: Open orders are cancelled unless their port chose adjustment, which lowers a buy by the dividend rounded up to a cent.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  ADJUST: { protocol: FIX, corporateActions: adjust }
steps:
  - order: { id: plain, side: buy, qty: 100, price: 9.90, tif: gtc }
  - order: { id: b1, side: buy, qty: 100, price: 9.90, tif: gtc, port: ADJUST }
  - order: { id: s1, side: sell, qty: 100, price: 10.10, tif: gtc, port: ADJUST }
  - nextDay: { date: 2017-11-21, dividend: 0.381 }
  - expect: { events: [{ type: cancelled, id: plain, reason: corporate-action }], order: { id: b1, displayed: 9.51 } }
  - expect: { order: { id: s1, displayed: 10.10 } }

  # The previous close comes down by the same 0.39, and the bands with it.
  - { at: "10:00:00", expect: { events: [{ type: bands, reference: 9.61 }] } }
