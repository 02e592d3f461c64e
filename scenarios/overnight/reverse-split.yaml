name: A reverse split cancels every order
description: No order is adjusted for a reverse split, whatever its port chose.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 2.00 }
ports:
  ADJUST: { protocol: FIX, corporateActions: adjust }
steps:
  - order: { id: b1, side: buy, qty: 1000, price: 1.90, tif: gtc, port: ADJUST }
  - nextDay: { date: 2017-11-21, split: "1:10" }
  - at: "10:00:00"
    expect: { events: [{ type: cancelled, id: b1, reason: corporate-action }, { type: bands, reference: 20.00 }] }
