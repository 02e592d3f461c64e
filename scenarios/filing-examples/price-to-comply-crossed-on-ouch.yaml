# SR-NASDAQ-2016-171 (Release 34-79616), footnote 11. Rule 4770(d)(2).
name: An OUCH Price to Comply Order that crossed
description: In Test Group Three it ranks at the midpoint, then at the price that it crossed, and is cancelled when that is locked.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  # The midpoint counts the order's own displayed bid: halfway between 10.05 and 10.10.
  - order: { id: b1, side: buy, qty: 100, price: 10.15, port: OUCH }
  - expect: { order: { id: b1, ranked: 10.075, displayed: 10.05 } }

  - quote: { bid: 10.00, ask: 10.15 }
  - expect: { order: { id: b1, ranked: 10.10, displayed: 10.05 } }

  - quote: { bid: 10.00, ask: 10.10 }
  - expect: { events: [{ type: cancelled, id: b1, qty: 100, rule: 4770(d)(2) }] }
