name: The imbalance indicator before the close
description: Until October 2018, from 15:50 it gives, every five seconds, the shares paired and left over at a price within the quote.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:00:00", order: { id: bid, side: buy, qty: 100, price: 9.98 } }
  - order: { id: offer, side: sell, qty: 100, price: 10.02 }
  - order: { id: moc, side: buy, qty: 900, type: on-close }
  - order: { id: loc, side: sell, qty: 400, price: 10.02, type: on-close }
  - { at: "15:49:59", expect: { none: [{ type: imbalance }] } }
  - at: "15:50:05"
    expect: { events: [{ type: imbalance, kind: close, time: "15:50:05", paired: 400, imbalance: 500, side: buy }] }
