# SR-NASDAQ-2016-126, notice (Release 34-78837), "Market Maker Peg Orders", seventh paragraph. Rule 4770(d)(7).
name: A Market Maker Peg rounds to $0.05
description: In a Test Group a bid is rounded up, and an offer down, to the $0.05 increment.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.10, tier: 2, group: G1 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - quote: { bid: 10.05, ask: 10.15 }
  # 28% under 10.05 is 7.236.
  - order: { id: bid, side: buy, qty: 100, price: 10.05, type: market-maker-peg, port: MM }
  - expect: { order: { id: bid, displayed: 7.25 } }
  # 28% over 10.15 is 12.992. The notice writes a minus sign here, but its result is the sum.
  - order: { id: offer, side: sell, qty: 100, price: 10.15, type: market-maker-peg, port: MM }
  - expect: { order: { id: offer, displayed: 12.95 } }
