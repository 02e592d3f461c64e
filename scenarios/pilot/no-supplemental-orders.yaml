name: No Supplemental Orders in Test Group Three
description: Trade-at would never let one execute, so it is rejected there and accepted in the other groups.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
  ZWZZT: { previousClose: 10.00, group: G2 }
steps:
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 10.00, type: supplemental, port: OUCH } }
  - { symbol: ZVZZT, expect: { events: [{ type: rejected, id: b1, rule: 4770(d)(6) }] } }
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100, price: 10.00, type: supplemental, port: OUCH } }
  - { symbol: ZWZZT, expect: { order: { id: b1, status: open } } }
