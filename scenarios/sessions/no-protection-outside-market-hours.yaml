name: No protected quotes or bands before the open
description: Outside Market Hours an order may trade through or cross another venue's quote, at any price.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "08:00:00", quote: { bid: 9.95, ask: 10.00 } }
  - order: { id: s1, side: sell, qty: 100, price: 14.00 }
  - order: { id: b1, side: buy, qty: 200, price: 15.00 }
  - expect: { events: [{ type: trade, price: 14.00 }], order: { id: b1, ranked: 15.00, displayed: 15.00 } }
