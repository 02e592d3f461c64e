# SR-NASDAQ-2016-126, notice (Release 34-78837), "Midpoint Pegging", first paragraph.
name: Midpoint Pegging
description: With an inside quote of $11.00 by $11.06, an order with Midpoint Pegging is hidden at $11.03.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 11.00 }
steps:
  - quote: { bid: 11.00, ask: 11.06 }
  - order: { id: b1, side: buy, qty: 100, peg: midpoint }
  - expect: { order: { id: b1, ranked: 11.03, displayed: null } }

  # It "may be executed in sub-pennies if necessary".
  - quote: { bid: 11.00, ask: 11.05 }
  - order: { id: s1, side: sell, qty: 100, price: 11.00 }
  - expect: { events: [{ type: trade, buy: b1, price: 11.025 }] }
