name: A Non-Displayed Order may lock but not cross
description: A hidden order rests at the protected quote at most, and on FIX it follows that quote both ways.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 9.95, ask: 10.00 }
  - order: { id: b1, side: buy, qty: 100, price: 10.03, type: non-displayed }
  - expect: { order: { id: b1, ranked: 10.00, displayed: null } }

  - quote: { bid: 9.95, ask: 9.98 }
  - expect: { events: [{ type: repriced, id: b1, ranked: 9.98 }] }
  - quote: { bid: 9.95, ask: 10.05 }
  - expect: { events: [{ type: repriced, id: b1, ranked: 10.03 }] }
