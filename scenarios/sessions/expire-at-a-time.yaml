name: An order that expires at a set time
description: With a time of day as its time in force, an order is cancelled by the clock.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "10:00:00", order: { id: b1, side: buy, qty: 100, price: 10.00, tif: "10:30:00" } }
  - { at: "10:29:59.999", expect: { order: { id: b1, status: open } } }
  - { at: "11:00:00", expect: { events: [{ type: cancelled, id: b1, time: "10:30:00", reason: expired }] } }
