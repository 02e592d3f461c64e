# SR-NASDAQ-2022-017, by the notes to Rule 4120.
name: Rule 4120 is renumbered
description: An order fares the same on both days. From 2026-08-10 events cite the new paragraphs.
date: 2026-08-07
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "10:00:00", order: { id: b1, side: buy, qty: 100, price: 12.00, type: non-displayed } }
  - expect: { events: [{ type: posted, id: b1, ranked: 11.00, reason: at-band, rule: 4120(a)(13)(E) }] }
  - nextDay: {}
  - { at: "10:00:00", order: { id: b2, side: buy, qty: 100, price: 12.00, type: non-displayed } }
  - expect: { events: [{ type: posted, id: b2, ranked: 11.00, reason: at-band, rule: 4120(b)(1)(C)(ii)e }] }
