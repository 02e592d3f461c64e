name: A market-hours order's reserve is hidden in the Opening Cross
description: Its 100 displayed shares fill first, and the later limit-on-open order takes the other 500.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: '09:00:00', order: { id: res, side: buy, qty: 1000, price: 20.00, display: 100, tif: market-hours } }
  - order: { id: loo, side: buy, qty: 500, price: 20.00, type: on-open }
  - order: { id: moo, side: sell, qty: 600, type: on-open }
  - { at: '09:30:01', expect: { events: [{ type: trade, buy: res, qty: 100 }, { type: trade, buy: loo, qty: 500 }], order: { id: loo, status: filled } } }
