name: Trade-at
description: In Test Group Three displayed shares may trade at another venue's protected price, and hidden shares may not.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: hidden, side: buy, qty: 500, price: 10.00, type: non-displayed }
  - order: { id: shown, side: buy, qty: 100, price: 10.00 }
  - order: { id: s1, side: sell, qty: 300, price: 10.00, tif: ioc }
  - expect:
      events: [{ type: trade, buy: shown, qty: 100, reason: trade-at-displayed }, { type: cancelled, id: s1, qty: 200 }]
      order: { id: hidden, open: 500 }

  # Once no other venue bids 10.00, the hidden order can trade.
  - quote: { bid: 9.95, ask: 10.10 }
  - order: { id: s2, side: sell, qty: 300, price: 10.00, tif: ioc }
  - expect: { events: [{ type: trade, buy: hidden, qty: 300 }] }
