# SR-NASDAQ-2016-126, notice (Release 34-78837), "Non-Displayed Orders", last paragraph.
name: A hidden order is left off the midpoint
description: In Test Group Three $10.025 is a valid price only while it is the midpoint.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.05 }
  - order: { id: fix, side: buy, qty: 100, price: 10.05, type: non-displayed, port: FIX }
  - order: { id: ouch, side: buy, qty: 100, price: 10.05, type: non-displayed, port: OUCH }
  - expect: { events: [{ type: posted, id: fix, ranked: 10.025 }, { type: posted, id: ouch, ranked: 10.025 }] }

  # The notice says "adjusted and/or cancelled". The protocol decides which.
  - quote: { bid: 9.95, ask: 10.05 }
  - expect: { events: [{ type: cancelled, id: ouch, rule: 4770(d)(3) }], order: { id: fix, ranked: 10.00 } }
