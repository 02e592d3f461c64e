name: Adjustment on the $0.05 increment
description: In a Test Group an adjusted buy is rounded down, and a sell up, to a nickel.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G2 }
ports:
  ADJUST: { protocol: FIX, corporateActions: adjust }
steps:
  - order: { id: b1, side: buy, qty: 200, price: 9.95, tif: gtc, port: ADJUST }
  - order: { id: s1, side: sell, qty: 200, price: 10.10, tif: gtc, port: ADJUST }
  # 9.95 less 0.12 is 9.83.
  - nextDay: { date: 2017-11-21, dividend: 0.12 }
  - expect: { events: [{ type: adjusted, id: b1, price: 9.80, rule: 4770(d)(10) }] }
  # Two thirds of 9.80 and of 10.10 are 6.533 and 6.733.
  - nextDay: { date: 2017-11-22, split: "3:2" }
  - expect: { order: { id: b1, open: 300, displayed: 6.50 } }
  - expect: { order: { id: s1, open: 300, displayed: 6.75 } }
