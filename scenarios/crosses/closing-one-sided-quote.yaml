name: A bid alone bounds the reference price
description: The cross orders pair at 15.00, but the bid is 20.00, so that is the cap on a late order.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: '15:00:00', order: { id: bid, side: buy, qty: 100, price: 20.00 } }
  - order: { id: lb, side: buy, qty: 500, price: 15.00, type: on-close }
  - order: { id: ls, side: sell, qty: 500, price: 15.00, type: on-close }
  - { at: '15:56:00', order: { id: late, side: buy, qty: 500, price: 20.00, type: on-close } }
  - expect: { events: [{ type: held, id: late, price: 20.00 }] }
