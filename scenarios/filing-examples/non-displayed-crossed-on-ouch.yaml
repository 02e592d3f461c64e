# SR-NASDAQ-2016-171 (Release 34-79616), footnote 14. Rule 4770(d)(3).
name: An OUCH Non-Displayed Order that crossed
description: In Test Group Three, once it can rank at the price that it crossed, it does so or is cancelled as its port chooses.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
ports:
  KEEP: { protocol: OUCH, afterCross: keep }
  CANCEL: { protocol: OUCH, afterCross: cancel }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: kept, side: buy, qty: 100, price: 10.15, type: non-displayed, port: KEEP }
  - order: { id: gone, side: buy, qty: 100, price: 10.15, type: non-displayed, port: CANCEL }
  - expect: { events: [{ type: posted, id: kept, ranked: 10.05 }, { type: posted, id: gone, ranked: 10.05 }] }

  - quote: { bid: 10.00, ask: 10.15 }
  - expect: { events: [{ type: cancelled, id: gone, rule: 4770(d)(3) }], order: { id: kept, ranked: 10.10 } }
