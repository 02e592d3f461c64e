# Rule 4754(b)(6). The client's firm is TEST, whatever its login and MPID.
name: Trade in the LULD Closing Cross, with prompts and checks
description: >-
  ZVZZT pauses at its upper band at 15:46, is still paused at 15:50, and closes in the LULD Closing Cross. Do what each
  prompt asks: the clock waits for you.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
ports:
  CROWD: { firm: CRWD, protocol: FIX }
steps:
  - { at: '15:45:00', bands: { lower: 18.00, upper: 22.00 } }
  - { at: '15:46:00', order: { id: block, side: buy, qty: 900000, price: 22.00, port: CROWD } }

  - at: '15:47:00'
    await:
      say: The stock is paused. Sell 300 ZVZZT at 21.50
      events: [{ type: accepted, firm: TEST, side: sell, qty: 300, price: 21.50 }]
      none: &refusals [{ type: rejected }]
      within: &patience 1m

  - at: '15:52:00'
    await:
      say: It will not reopen before the close. Sell another 200 ZVZZT at 22.00
      events: [{ type: accepted, firm: TEST, side: sell, qty: 200, price: 22.00 }]
      none: *refusals
      within: *patience

  - at: '16:00:00'
    expect:
      events:
        - { type: trade, cross: luld-close, sellFirm: TEST, qty: 300, price: 22.00 }
        - { type: trade, cross: luld-close, sellFirm: TEST, qty: 200, price: 22.00 }
      none: *refusals
