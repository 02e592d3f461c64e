# Rule 4120(c)(10). The other firm's orders are so large that yours will not change what the market does.
name: A limit-down pause with two extensions
description: >-
  ZVZZT trades near 20.00. At 10:01 a seller takes it to the lower band, and 15 seconds later it pauses. The pause is
  extended at 10:06:15 and again at 10:11:15, and the stock reopens at 10:12. Leave a bid at 19.50 to be hit on the
  way down, then enter, replace and cancel in the pause, and buy in the cross.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
ports:
  CROWD: { firm: CRWD, protocol: FIX }
steps:
  - { at: '10:00:00', bands: { lower: 19.00, upper: 21.00 } }
  - order: { id: bid, side: buy, qty: 900000, price: 19.95, port: CROWD }
  - order: { id: offer, side: sell, qty: 900000, price: 20.05, port: CROWD }

  - { at: '10:01:00', cancel: { id: bid } }
  - order: { id: block, side: sell, qty: 900000, price: 19.00, port: CROWD }

  # A market order that cannot be filled keeps the stock from reopening.
  - { at: '10:01:30', order: { id: panic, side: sell, qty: 900000, port: CROWD } }
  - cancel: { id: block }
  - { at: '10:03:00', order: { id: bargain, side: buy, qty: 2000, price: 17.50, port: CROWD } }

  # After ten minutes it reopens as soon as the imbalance is gone.
  - { at: '10:12:00', order: { id: rest, side: sell, qty: 5000, price: 17.50, port: CROWD } }
  - cancel: { id: panic }
  - at: '10:13:00'
