name: A slid order ranks as a hidden one
description: At its ranked price a slid order is not displayed, so it yields to an order that is.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 9.95, ask: 10.00 }
  - order: { id: slid, side: buy, qty: 100, price: 10.00, port: OUCH }
  # The offer lifts. The OUCH order stays as it is, and a later order can display at 10.00.
  - quote: { bid: 9.95, ask: 10.05 }
  - order: { id: shown, side: buy, qty: 100, price: 10.00 }
  - order: { id: s1, side: sell, qty: 200, price: 10.00 }
  - expect: { events: [{ type: trade, buy: shown, price: 10.00 }, { type: trade, buy: slid, price: 10.00 }] }
