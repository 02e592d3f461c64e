name: A Market Maker Peg with no quote to follow
description: The Reference Price is then the day's last sale or, with none, the previous close.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  # 8% under the previous close. The order is now the best bid, but it does not peg to itself.
  - order: { id: bid, side: buy, qty: 100, price: 10.00, type: market-maker-peg, port: MM }
  - expect: { events: [{ type: nbbo, bid: 9.20 }], none: [{ type: repriced }], order: { id: bid, displayed: 9.20 } }

  # A sale is a new Reference Price for both sides: 10.25 x 0.92 and 10.25 x 1.08.
  - print: { price: 10.25, qty: 100 }
  - order: { id: offer, side: sell, qty: 100, price: 10.00, type: market-maker-peg, port: MM }
  - expect: { events: [{ type: repriced, id: bid, displayed: 9.43 }], order: { id: offer, displayed: 11.07 } }
