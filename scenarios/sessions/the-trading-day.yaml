name: The trading day
description: Orders trade from 04:00 to 20:00, in three sessions, and a day order lasts through all of them.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "04:00:00", order: { id: b1, side: buy, qty: 300, price: 10.00 } }
  - { at: "07:00:00", order: { id: s1, side: sell, qty: 100, price: 10.00 } }
  - { at: "19:59:59", order: { id: s2, side: sell, qty: 100, price: 10.00 } }
  - { at: "20:00:00", order: { id: s3, side: sell, qty: 100, price: 10.00 } }
  - expect:
      events:
        - { type: session, session: pre-market, time: "04:00:00" }
        - { type: trade, sell: s1 }
        - { type: session, session: market, time: "09:30:00" }
        - { type: session, session: post-market, time: "16:00:00" }
        - { type: trade, sell: s2 }
        - { type: cancelled, id: b1, qty: 100, reason: expired, time: "20:00:00" }
        - { type: rejected, id: s3, reason: closed }
