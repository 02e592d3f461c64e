# SR-NASDAQ-2016-171 (Release 34-79616), footnote 16. Rule 4770(d)(3).
name: An OUCH Non-Displayed Order is locked by a quote
description: In Test Group Three it is cancelled when a protected quote comes down to its ranked price.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: b1, side: buy, qty: 100, price: 10.10, type: non-displayed, port: OUCH }
  - expect: { order: { id: b1, ranked: 10.05 } }

  - quote: { bid: 10.00, ask: 10.05 }
  - expect: { events: [{ type: cancelled, id: b1, qty: 100, rule: 4770(d)(3) }] }
