name: The Halt Cross's last tie-break
description: Among prices that are otherwise equal, the cross takes the one nearest the last execution here.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
  ZWZZT: { previousClose: 10.00 }
steps:
  - { symbol: ZVZZT, order: { id: last-buy, side: buy, qty: 100, price: 10.04 } }
  - { symbol: ZVZZT, order: { id: last-sell, side: sell, qty: 100, price: 10.04 } }
  - { symbol: ZVZZT, pause: down }
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 300, price: 10.10 } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 300, price: 10.00 } }

  - { symbol: ZWZZT, order: { id: last-buy, side: buy, qty: 100, price: 9.50 } }
  - { symbol: ZWZZT, order: { id: last-sell, side: sell, qty: 100, price: 9.50 } }
  - { symbol: ZWZZT, pause: down }
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 300, price: 10.10 } }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 300, price: 10.00 } }

  - { at: +5m, symbol: ZVZZT, expect: { events: [{ type: cross, price: 10.04, qty: 300 }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: cross, price: 10.00, qty: 300 }] } }
