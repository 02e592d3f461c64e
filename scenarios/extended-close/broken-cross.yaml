# Rule 4755(b).
name: A broken Closing Cross takes the Extended Trading Close with it
description: The cross is 10% from the previous close, and is broken. So is the later trade at that price, and nothing more matches.
date: 2022-06-01
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:54:00", order: { id: loc, side: buy, qty: 300, price: 11.00, type: on-close } }
  - order: { id: s1, side: sell, qty: 100, price: 11.00, type: on-close }
  - { at: "16:00:01", order: { id: s2, side: sell, qty: 100, type: extended-trading-close } }
  - review: { match: 1 }
  - expect:
      events:
        - { type: review, match: 1, outcome: broken }
        - { type: review, match: 2, outcome: broken, reason: closing-cross-broken }
      order: { id: loc, status: cancelled }
