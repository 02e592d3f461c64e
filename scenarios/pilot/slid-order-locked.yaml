name: Another venue locks a slid order in Test Group Three
description: The FIX order stays on display, and gives up its hidden midpoint price.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: b1, side: buy, qty: 100, price: 10.10 }
  - expect: { order: { id: b1, ranked: 10.075, displayed: 10.05 } }
  - quote: { bid: 10.00, ask: 10.05 }
  - expect: { events: [{ type: repriced, id: b1, ranked: 10.05, displayed: 10.05, reason: stands-at-lock }] }
