name: Nothing trades in a pause
description: Orders are taken at their own prices, whatever the bands, and the book may cross until the auction.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.00 }
  - pause: down
  - order: { id: b1, side: buy, qty: 100, price: 10.00 }
  # The bands were 9.00 and 11.00.
  - order: { id: s2, side: sell, qty: 100, price: 8.00 }
  - expect: { none: [{ type: trade }], order: { id: s2, ranked: 8.00 } }

  # Orders can be cancelled up to the cross.
  - { at: +4m, cancel: { id: s2 } }
  - expect: { none: [{ type: trade }], order: { id: s2, status: cancelled } }
  - { at: +1m, expect: { events: [{ type: trade, buy: b1, sell: s1, price: 10.00, cross: halt }] } }
