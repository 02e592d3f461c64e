name: A remainder that would lock is cancelled
description: In Test Group Three a Price to Comply Order that trades in part is not left to slide.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: s1, side: sell, qty: 100, price: 10.10 }
  - order: { id: b1, side: buy, qty: 300, price: 10.10 }
  - expect: { events: [{ type: trade, qty: 100 }, { type: cancelled, id: b1, qty: 200, rule: 4770(d)(2) }] }

  # So too with Reserve Size, and with a limit that crosses the quote.
  - order: { id: s2, side: sell, qty: 100, price: 10.05 }
  - order: { id: b2, side: buy, qty: 1000, display: 200, price: 10.15 }
  - expect: { events: [{ type: trade, qty: 100 }, { type: cancelled, id: b2, qty: 900, rule: 4770(d)(9) }] }
