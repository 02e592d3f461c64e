name: An order that is locked in does not expire before its cross
description: Its time of 15:59:30 passes, and it trades at the close.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: '15:00:00', order: { id: moc, side: buy, qty: 100, type: on-close, tif: '15:59:30' } }
  - order: { id: loc, side: sell, qty: 100, price: 20.00, type: on-close }
  - { at: '16:00:01', expect: { events: [{ type: trade, cross: close, buy: moc, qty: 100 }] } }
