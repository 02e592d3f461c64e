# Rule 4753(b)(3): at one price, displayed and IOC orders go by time, ahead of hidden ones.
name: An IOC order ranks with displayed orders in a Halt Cross
description: At one price it fills ahead of an older hidden order and a newer displayed one.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - pause: down
  - order: { id: hidden, side: buy, qty: 100, price: 9.50, type: non-displayed }
  - order: { id: ioc, side: buy, qty: 100, price: 9.50, tif: ioc }
  - order: { id: shown, side: buy, qty: 100, price: 9.50 }
  - order: { id: s1, side: sell, qty: 100, price: 9.50 }
  - { at: +5m, expect: { events: [{ type: trade, cross: halt, buy: ioc, qty: 100, price: 9.50 }] } }
