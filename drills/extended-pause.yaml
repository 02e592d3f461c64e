# Rule 4120(c)(10). The client's firm is TEST, whatever its login and MPID.
name: Trade through an extended pause, with prompts and checks
description: >-
  ZVZZT trades near 20.00, falls to its lower band and pauses. The pause is extended twice, and the stock reopens at
  10:12. Do what each prompt asks: the clock waits for you.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
ports:
  CROWD: { firm: CRWD, protocol: FIX }
steps:
  - { at: '10:00:00', bands: { lower: 19.00, upper: 21.00 } }
  - order: { id: offer, side: sell, qty: 900000, price: 20.05, port: CROWD }
  - await:
      say: Buy 100 ZVZZT at 19.50
      events: [{ type: accepted, firm: TEST, side: buy, qty: 100, price: 19.50 }]
      none: &refusals [{ type: rejected }]
      within: &patience 1m

  - { at: '10:01:00', order: { id: block, side: sell, qty: 900000, price: 19.00, port: CROWD } }
  - at: '10:01:15'
    expect:
      events: [{ type: trade, buyFirm: TEST, qty: 100, price: 19.50 }, { type: state, state: paused }]
      none: *refusals

  # A market order that cannot be filled keeps the stock from reopening.
  - { at: '10:01:30', order: { id: panic, side: sell, qty: 900000, port: CROWD } }
  - cancel: { id: block }
  - { at: '10:03:00', order: { id: bargain, side: buy, qty: 2000, price: 17.50, port: CROWD } }
  - await:
      say: The stock is paused. Buy 300 ZVZZT at 17.00
      events: [{ type: accepted, firm: TEST, side: buy, qty: 300, price: 17.00 }]
      none: *refusals
      within: *patience

  - at: '10:06:15'
    await:
      say: The pause is extended. Replace that order with 500 at 17.60
      events: [{ type: replaced, firm: TEST, qty: 500, price: 17.60 }]
      none: *refusals
      within: *patience

  # After ten minutes it reopens as soon as the imbalance is gone.
  - { at: '10:12:00', order: { id: rest, side: sell, qty: 5000, price: 17.50, port: CROWD } }
  - cancel: { id: panic }
  - expect:
      events:
        - { type: collars, lower: 16.15, extension: 2 }
        - { type: trade, cross: halt, buyFirm: TEST, qty: 500, price: 17.50 }
      none: *refusals

  # Only a client that has read both of its fills knows the size.
  - at: '10:13:00'
    await:
      say: The stock has reopened. Sell all the ZVZZT that you bought, at 18.00
      events: [{ type: accepted, firm: TEST, side: sell, qty: 600, price: 18.00 }]
      none: *refusals
      within: *patience
