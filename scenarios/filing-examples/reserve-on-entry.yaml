# SR-NASDAQ-2016-126, notice (Release 34-78837), "Reserve Size", second paragraph.
name: An order with Reserve Size trades whole on entry
description: Of 200 shares displayed and 3,000 in reserve, 3,050 trade on entry and the last 150 post with no reserve.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - order: { id: s1, side: sell, qty: 3050, price: 10.00 }
  - order: { id: b1, side: buy, qty: 3200, display: 200, price: 10.00, type: price-to-display, port: MM }
  - expect:
      events: [{ type: trade, qty: 3050 }, { type: posted, id: b1, qty: 150, displayed: 10.00 }]
      none: [{ type: posted, piece: reserve }]
