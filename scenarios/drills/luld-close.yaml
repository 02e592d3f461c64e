# Rule 4754(b)(6). The other firm's orders are so large that yours will not change what the market does.
name: A pause that runs into the LULD Closing Cross
description: >-
  ZVZZT trades near 20.00. At 15:46 a buyer takes it to the upper band, and 15 seconds later it pauses. It is still
  paused at 15:50, so it does not reopen: it closes in the LULD Closing Cross at 16:00. Send on-close orders before
  and after 15:50, try to cancel them, and sell in the cross.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
ports:
  CROWD: { firm: CRWD, protocol: FIX }
steps:
  - { at: '15:45:00', bands: { lower: 18.00, upper: 22.00 } }
  - order: { id: bid, side: buy, qty: 900000, price: 19.95, port: CROWD }
  - order: { id: offer, side: sell, qty: 900000, price: 20.05, port: CROWD }

  - { at: '15:46:00', cancel: { id: offer } }
  - order: { id: block, side: buy, qty: 900000, price: 22.00, port: CROWD }

  - { at: '15:48:00', order: { id: seller, side: sell, qty: 800000, price: 22.00, port: CROWD } }
  - at: '16:00:30'
