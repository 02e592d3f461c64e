name: Market Maker Pegs near the open and the close
description: In Tier 1 the Designated Percentage is 20% before 09:45 and from 15:35, and 8% in between.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - { at: "09:35:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: bid, side: buy, qty: 100, price: 10.00, type: market-maker-peg, port: MM }
  - expect: { order: { id: bid, displayed: 8.00 } }

  # The Defined Limit narrows to 9.5%, so the order moves in with no change in the quote.
  - { at: "09:45:00", expect: { events: [{ type: repriced, id: bid, displayed: 9.20 }] } }

  # A new order gets 20% again. The old one is within the wider limit, so it stays.
  - { at: "15:35:00", order: { id: offer, side: sell, qty: 100, price: 10.00, type: market-maker-peg, port: MM } }
  - expect: { events: [{ type: posted, id: offer, displayed: 12.12 }], order: { id: bid, displayed: 9.20 } }
