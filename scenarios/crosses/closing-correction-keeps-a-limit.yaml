name: A correction cannot make a market-on-close order after its cut-off
description: At 15:57 the order keeps its limit.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: '15:00:00', order: { id: b, side: buy, qty: 100, price: 20.00, type: on-close } }
  - { at: '15:57:00', replace: { id: b, price: null, correctsError: true } }
  - expect: { events: [{ type: rejected, id: b, reason: past-closing-cutoff }] }
