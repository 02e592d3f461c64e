# Rule 4121(d)(1).
name: Where a circuit breaker's collars start
description: A sale here counts only after 09:15, even an odd lot. Without one the previous close does. At $3 or less the step is $0.15.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
  ZWZZT: { previousClose: 20.00 }
  ZXZZT: { previousClose: 3.00 }
steps:
  - { at: "09:10:00", symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 19.00 } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 19.00 } }
  - { at: "09:20:00", symbol: ZWZZT, order: { id: b1, side: buy, qty: 10, price: 19.00 } }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 10, price: 19.00 } }
  - { symbol: ZXZZT, order: { id: b1, side: buy, qty: 100, price: 2.80 } }
  - { symbol: ZXZZT, order: { id: s1, side: sell, qty: 100, price: 2.80 } }
  - { at: "10:00:00", circuitBreaker: { level: 1 } }
  - { symbol: ZVZZT, expect: { events: [{ type: collars, reference: 20.00, lower: 19.00, upper: 21.00 }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: collars, reference: 19.00, lower: 18.05, upper: 19.95 }] } }
  - { symbol: ZXZZT, expect: { events: [{ type: collars, reference: 2.80, lower: 2.65, upper: 2.95 }] } }
