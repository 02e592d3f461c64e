name: Two firms, one order id
description: An order id belongs to its firm, so two firms may use the same one but neither may use it twice.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  ALPHA: { firm: ALFA, protocol: FIX }
  BETA: { firm: BETA, protocol: OUCH }
steps:
  - order: { id: o1, side: buy, qty: 300, price: 10.00, port: ALPHA }
  - order: { id: o1, side: sell, qty: 100, price: 10.00, port: BETA }
  # With two orders named o1, `port` says which one is meant.
  - expect: { events: [{ type: trade, buyFirm: ALFA, sellFirm: BETA }], order: { id: o1, port: ALPHA, open: 200 } }
  - order: { id: o1, side: sell, qty: 100, price: 10.00, port: BETA }
  - expect: { events: [{ type: rejected, id: o1, firm: BETA, reason: duplicate-id }], none: [{ type: trade }] }
