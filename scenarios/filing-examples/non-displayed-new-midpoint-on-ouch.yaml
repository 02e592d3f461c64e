# SR-NASDAQ-2016-171 (Release 34-79616), footnote 15. Rule 4770(d)(3).
name: An OUCH Non-Displayed Order moves to a new midpoint
description: In Test Group Three an order that locked a quote moves to the midpoint when that is closer to its limit.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: b1, side: buy, qty: 100, price: 10.10, type: non-displayed, port: OUCH }
  - expect: { order: { id: b1, ranked: 10.05 } }

  - quote: { bid: 10.05, ask: 10.10 }
  - expect: { events: [{ type: repriced, id: b1, ranked: 10.075, rule: 4770(d)(3) }] }
