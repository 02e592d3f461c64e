# The date is assumed.
name: Rule 4120(a)(12) becomes (a)(13)
description: An order fares the same on both days. From 2026-04-10 its event cites the new paragraph.
date: 2026-04-09
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "10:00:00", order: { id: b1, side: buy, qty: 100, price: 12.00, type: non-displayed } }
  - expect: { events: [{ type: posted, id: b1, ranked: 11.00, reason: at-band, rule: 4120(a)(12)(E) }] }
  - nextDay: {}
  - { at: "10:00:00", order: { id: b2, side: buy, qty: 100, price: 12.00, type: non-displayed } }
  - expect: { events: [{ type: posted, id: b2, ranked: 11.00, reason: at-band, rule: 4120(a)(13)(E) }] }
