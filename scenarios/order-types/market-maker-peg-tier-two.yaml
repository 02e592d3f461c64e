name: Market Maker Pegs in Tier 2
description: The Designated Percentage is 28% for a Tier 2 stock, and 30% for one under $1.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, tier: 2 }
  ZWZZT: { previousClose: 0.50, tier: 2 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - { symbol: ZVZZT, quote: { bid: 10.00, ask: 10.10 } }
  - { symbol: ZVZZT, order: { id: bid, side: buy, qty: 100, price: 10.00, type: market-maker-peg, port: MM } }
  - { symbol: ZVZZT, expect: { order: { id: bid, displayed: 7.20 } } }

  - { symbol: ZWZZT, quote: { bid: 0.49, ask: 0.50 } }
  - { symbol: ZWZZT, order: { id: offer, side: sell, qty: 100, price: 0.50, type: market-maker-peg, port: MM } }
  - { symbol: ZWZZT, expect: { order: { id: offer, displayed: 0.65 } } }
