name: A market order stops at its collar
description: A market order never trades more than 5% or $0.25, whichever is greater, beyond the NBBO that it met.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
  ZWZZT: { previousClose: 2.00 }
steps:
  # 5% over an offer of 10.00 is 10.50.
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 10.00 } }
  - { symbol: ZVZZT, order: { id: s2, side: sell, qty: 100, price: 10.50 } }
  - { symbol: ZVZZT, order: { id: s3, side: sell, qty: 100, price: 10.51 } }
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 300 } }
  - symbol: ZVZZT
    expect: { events: [{ type: trade, price: 10.50 }, { type: cancelled, id: b1, qty: 100, reason: market-collar }] }

  # 5% of a bid of 2.00 is less than $0.25, so a sell may go down to 1.75.
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100, price: 2.00 } }
  - { symbol: ZWZZT, order: { id: b2, side: buy, qty: 100, price: 1.75 } }
  - { symbol: ZWZZT, order: { id: b3, side: buy, qty: 100, price: 1.74 } }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 300 } }
  - symbol: ZWZZT
    expect: { events: [{ type: trade, price: 1.75 }, { type: cancelled, id: s1, qty: 100, reason: market-collar }] }
