name: On OUCH, every replace loses priority
description: An OUCH replace goes to the back of the queue even when it only cuts the size.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: a1, side: sell, qty: 200, price: 10.00, port: OUCH }
  - order: { id: behind, side: sell, qty: 100, price: 10.00, port: OUCH }
  # To cut an OUCH order and keep its place, cancel part of it: see partial-cancel.yaml.
  - replace: { id: a1, newId: a2, qty: 100, price: 10.00 }
  - order: { id: b1, side: buy, qty: 100, price: 10.00 }
  - expect:
      events: [{ type: replaced, id: a1, priority: lost }, { type: trade, sell: behind, qty: 100 }]
      order: { id: a2, open: 100 }
