name: Midpoint orders trade between the nickels
description: Group Two trades only in steps of $0.05, but for an execution at the midpoint of the NBBO.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G2 }
steps:
  - quote: { bid: 10.00, ask: 10.05 }
  - order: { id: peg, side: buy, qty: 100, peg: midpoint }
  - order: { id: post, side: buy, qty: 100, price: 10.05, type: midpoint-peg-post-only }
  - order: { id: s1, side: sell, qty: 200, price: 10.00, tif: ioc }
  - expect:
      events:
        - { type: posted, id: peg, ranked: 10.025, rule: 4770(d)(8) }
        - { type: posted, id: post, ranked: 10.025, rule: 4770(d)(5) }
        - { type: trade, buy: peg, price: 10.025 }
        - { type: trade, buy: post, price: 10.025 }
