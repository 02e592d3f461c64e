name: A Price to Comply Order slides
description: An order that would lock or cross a protected quote is ranked at that quote and displayed one tick away.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 11.00 }
steps:
  - quote: { bid: 10.95, ask: 11.00 }
  # Price to Comply is the default type. Showing 11.00 or more would break Regulation NMS Rule 610(d).
  - order: { id: b1, side: buy, qty: 200, price: 11.02 }
  - expect:
      events: [{ type: posted, id: b1, ranked: 11.00, displayed: 10.99 }, { type: nbbo, bid: 10.99, ask: 11.00 }]

  # It trades at its ranked price, so a seller who saw 10.99 gets a penny more.
  - order: { id: s1, side: sell, qty: 100, price: 10.99 }
  - expect: { events: [{ type: trade, buy: b1, price: 11.00 }] }
