name: A repriced short sale when the bid falls
description: On FIX it follows the bid down to its limit, and on OUCH it stays where it entered.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - print: { price: 9.00, qty: 100 }
  - quote: { bid: 9.00, ask: 9.10 }
  - order: { id: fix, side: short, qty: 100, price: 8.90, port: FIX }
  - order: { id: ouch, side: short, qty: 100, price: 8.90, port: OUCH }
  - quote: { bid: 8.95, ask: 9.10 }
  - expect: { events: [{ type: repriced, id: fix, displayed: 8.96 }], order: { id: ouch, displayed: 9.01 } }
  - quote: { bid: 8.80, ask: 9.10 }
  - expect: { order: { id: fix, displayed: 8.90 } }
