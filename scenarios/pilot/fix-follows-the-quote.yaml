name: On FIX, a Test Group Three order follows the NBBO
description: A RASH, QIX or FIX order is repriced toward its limit again and again.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  # To see the same order on OUCH, run `tickyard compare` on this file with `--protocols FIX,OUCH`.
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: b1, side: buy, qty: 100, price: 10.20, port: FIX }
  - quote: { bid: 10.00, ask: 10.15 }
  - expect: { events: [{ type: repriced, ranked: 10.125, displayed: 10.10, rule: 4770(d)(1) }] }
  - quote: { bid: 10.00, ask: 10.20 }
  - expect: { events: [{ type: repriced, ranked: 10.175, displayed: 10.15 }] }
  - quote: { bid: 10.00, ask: 10.25 }
  - expect: { events: [{ type: repriced, ranked: 10.20, displayed: 10.20 }] }
