# Rule 4121(g)(1). The client's firm is TEST, whatever its login and MPID.
name: Trade through a Level 1 circuit breaker, with prompts and checks
description: >-
  At 10:01 a Level 1 market-wide circuit breaker halts ZVZZT, which quotes for 15 minutes and reopens in a Halt Cross.
  The halt and the resumption are on the ITCH feed. Do what each prompt asks: the clock waits for you.
date: 2026-03-10
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
ports:
  CROWD: { firm: CRWD, protocol: FIX }
steps:
  - at: '10:00:00'
    await:
      say: Buy 100 ZVZZT at 19.50
      events: [{ type: accepted, firm: TEST, side: buy, qty: 100, price: 19.50 }]
      none: &refusals [{ type: rejected }]
      within: &patience 1m

  - { at: '10:01:00', circuitBreaker: { level: 1 } }
  - at: '10:02:00'
    await:
      say: The market is halted. Buy 200 ZVZZT at 19.60
      events: [{ type: accepted, firm: TEST, side: buy, qty: 200, price: 19.60 }]
      none: *refusals
      within: *patience

  # The collars are 19.00 and 21.00, so the halt is not extended.
  - { at: '10:05:00', order: { id: block, side: sell, qty: 900000, price: 19.40, port: CROWD } }
  - at: '10:16:00'
    expect:
      events:
        - { type: trade, cross: halt, buyFirm: TEST, qty: 200, price: 19.40 }
        - { type: trade, cross: halt, buyFirm: TEST, qty: 100, price: 19.40 }
        - { type: state, state: trading }
      none: *refusals

  # Only a client that has read both of its fills knows the size.
  - at: '10:17:00'
    await:
      say: Trading has resumed. Sell all the ZVZZT that you bought, at 19.80
      events: [{ type: accepted, firm: TEST, side: sell, qty: 300, price: 19.80 }]
      none: *refusals
      within: *patience
