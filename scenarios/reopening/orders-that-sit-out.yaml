name: Orders that sit out the Halt Cross
description: Supplemental, Minimum Quantity and on-close orders stay open but take no part in it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: extra, side: buy, qty: 100, price: 10.00, type: supplemental, port: OUCH }
  - order: { id: minimum, side: buy, qty: 500, minQty: 500, price: 10.00, type: non-displayed }
  - order: { id: close, side: buy, qty: 100, type: on-close }
  - pause: down
  - order: { id: b1, side: buy, qty: 100, price: 10.00 }
  - order: { id: s1, side: sell, qty: 1000, price: 10.00, tif: ioc }
  - { at: +5m, expect: { events: [{ type: cross, qty: 100 }], order: { id: minimum, open: 500, ranked: 10.00 } } }
  - expect: { order: { id: extra, open: 100 } }
  - expect: { order: { id: close, open: 100 } }
