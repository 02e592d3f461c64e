name: Group One may trade at any increment
description: An OUCH midpoint order that the midpoint has left behind can still trade at its price.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G1 }
steps:
  - quote: { bid: 10.00, ask: 10.05 }
  - order: { id: b1, side: buy, qty: 100, price: 10.10, peg: midpoint, port: OUCH }
  # Compare stale-midpoint-group-two.yaml.
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: s1, side: sell, qty: 100, price: 10.00, tif: ioc }
  - expect: { events: [{ type: trade, buy: b1, price: 10.025 }] }
