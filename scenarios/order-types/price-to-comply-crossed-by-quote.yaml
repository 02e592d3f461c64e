name: A quote crosses a slid order
description: An OUCH order is cancelled when a protected quote crosses its hidden price, while a plainly displayed one stands.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 9.95, ask: 10.00 }
  - order: { id: slid, side: buy, qty: 100, price: 10.00, port: OUCH }
  - order: { id: plain, side: buy, qty: 100, price: 9.99, port: OUCH }
  # SR-NASDAQ-2016-171, footnote 11: outside Test Group Three a cross cancels it, though a lock does not.
  - quote: { bid: 9.95, ask: 9.98 }
  - expect:
      events: [{ type: cancelled, id: slid, reason: crossed-by-quote }]
      order: { id: plain, status: open, displayed: 9.99 }
