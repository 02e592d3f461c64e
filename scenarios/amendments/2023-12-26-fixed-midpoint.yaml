# Rule 4703(d). The date is assumed.
name: A fixed midpoint order outlives the close
description: An OUCH midpoint order used to end at 16:00. From 2023-12-26 it loses its peg, and can trade after hours.
date: 2023-12-22
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:30:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: mid1, side: buy, qty: 100, price: 10.05, peg: midpoint, port: OUCH }
  - { at: "16:10:00", order: { id: s1, side: sell, qty: 100, price: 10.05 } }
  - expect: { events: [{ type: cancelled, id: mid1, time: "16:00:00" }], none: [{ type: trade }] }
  - nextDay: {}
  - { at: "15:30:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: mid2, side: buy, qty: 100, price: 10.05, peg: midpoint, port: OUCH }
  - { at: "16:10:00", order: { id: s2, side: sell, qty: 100, price: 10.05 } }
  - expect: { events: [{ type: trade, buy: mid2, sell: s2, price: 10.05 }] }
