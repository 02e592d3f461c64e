name: The imbalance indicator before the open
description: Until October 2018, from 09:28 it gives, every five seconds, the price of the on-open orders alone and their price with the book.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "09:00:00", order: { id: bid, side: buy, qty: 100, price: 9.98 } }
  - order: { id: offer, side: sell, qty: 500, price: 10.02 }
  - order: { id: moo, side: buy, qty: 300, type: on-open }
  - order: { id: loo, side: sell, qty: 400, price: 10.10, type: on-open }
  - { at: "09:27:59", expect: { none: [{ type: imbalance }] } }
  - { at: "09:28:05", expect: { events: [{ type: imbalance, kind: open, time: "09:28:05", far: 10.10, near: 10.02 }] } }
