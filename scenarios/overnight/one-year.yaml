name: A Good-till-Cancelled order lives one year
description: It is cancelled when a year has passed since its entry.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: b1, side: buy, qty: 100, price: 10.00, tif: gtc }
  # `nextDay` may skip days.
  - nextDay: { date: 2018-11-19 }
  - expect: { order: { id: b1, status: open, displayed: 10.00 } }
  - nextDay: { date: 2018-11-21 }
  - expect: { events: [{ type: cancelled, id: b1, reason: expired }] }
