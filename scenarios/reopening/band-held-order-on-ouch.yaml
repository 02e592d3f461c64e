# Rule 4120(b)(1)(C)(ii)e.2.a): an OUCH order is repriced only on entry.
name: An OUCH order that the band held back crosses at the band
description: Its limit of 12.00 is gone, so it does not meet the offer at 11.00.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - bands: { lower: 9.50, upper: 10.50 }
  - order: { id: b1, side: buy, qty: 1000, price: 12.00, port: OUCH }
  - { at: +15s, order: { id: s1, side: sell, qty: 200, price: 10.50 } }
  - order: { id: s2, side: sell, qty: 800, price: 11.00 }
  - { at: +5m, expect: { events: [{ type: cross, kind: halt, price: 10.50, qty: 200 }], order: { id: s2, open: 800 } } }
