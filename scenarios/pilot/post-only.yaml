name: Post-Only Orders in Test Group Three
description: One that would lock a protected quote ranks at the midpoint, unless it is attributable.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
ports:
  MM: { protocol: FIX, marketMaker: true }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: anonymous, side: buy, qty: 100, price: 10.10, type: post-only }
  - expect: { events: [{ type: posted, id: anonymous, ranked: 10.075, displayed: 10.05, rule: 4770(d)(4) }] }
  - order: { id: named, side: buy, qty: 100, price: 10.10, type: post-only, attributable: true, port: MM }
  - expect: { order: { id: named, ranked: 10.05, displayed: 10.05 } }
