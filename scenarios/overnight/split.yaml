name: A forward split
description: An adjusted order's size is rounded down and its price in its own favour, and an odd lot is cancelled.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 11.00 }
ports:
  ADJUST: { protocol: FIX, corporateActions: adjust }
steps:
  - order: { id: b1, side: buy, qty: 375, price: 10.95, tif: gtc, port: ADJUST }
  - order: { id: s1, side: sell, qty: 375, price: 11.05, tif: gtc, port: ADJUST }
  - order: { id: odd, side: buy, qty: 99, price: 10.95, tif: gtc, port: ADJUST }
  # 375 x 2.25 = 843.75 shares, at 4.8667 and 4.9111.
  - nextDay: { date: 2017-11-21, split: "9:4" }
  - expect: { events: [{ type: cancelled, id: odd }], order: { id: b1, open: 843, displayed: 4.86 } }
  - expect: { order: { id: s1, open: 843, displayed: 4.92 } }
