name: The display size is in round lots
description: A mixed lot is rounded down, and an odd lot has the whole order displayed.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: mixed, side: buy, qty: 1000, display: 250, price: 10.00 }
  - expect: { events: [{ type: posted, id: mixed, qty: 200, displayed: 10.00 }] }
  - order: { id: odd, side: buy, qty: 1000, display: 50, price: 9.99 }
  - expect: { events: [{ type: posted, id: odd, qty: 1000, displayed: 9.99 }], none: [{ piece: reserve }] }
