name: A reopening after a pause cannot be reviewed
description: An execution in a Rule 4120(c)(10) auction stands however far it is from the last sale, unlike one after a news halt.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 100.00, tier: 1 }
  ZWZZT: { previousClose: 100.00, tier: 1 }
steps:
  - { symbol: ZVZZT, print: { price: 100.00, qty: 100 } }
  - { symbol: ZVZZT, pause: down }
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 91.00 } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 91.00 } }

  - { symbol: ZWZZT, print: { price: 100.00, qty: 100 } }
  - { symbol: ZWZZT, halt: { reason: T1 } }
  - { symbol: ZWZZT, resume: {} }
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100, price: 91.00 } }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 100, price: 91.00 } }

  - { at: +6m, symbol: ZVZZT, review: { match: 1 } }
  - { symbol: ZVZZT, expect: { events: [{ type: review, outcome: not-reviewable }] } }
  - { symbol: ZWZZT, review: { match: 1 } }
  - { symbol: ZWZZT, expect: { events: [{ type: review, outcome: broken }] } }
