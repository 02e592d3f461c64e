# SR-NASDAQ-2016-171.
name: OUCH orders in Test Group Three
description: Under Commentary .14 an OUCH or FLITE order followed the NBBO as a FIX order does. From 2016-12-14 it does not.
date: 2016-12-13
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - { at: "10:00:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: b1, side: buy, qty: 100, price: 10.20, port: OUCH }
  - quote: { bid: 10.00, ask: 10.15 }
  - expect: { events: [{ type: repriced, id: b1, ranked: 10.125, displayed: 10.10, reason: commentary-14 }] }
  - nextDay: {}
  - { at: "10:00:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: b2, side: buy, qty: 100, price: 10.20, port: OUCH }
  - quote: { bid: 10.00, ask: 10.15 }
  - expect: { order: { id: b2, ranked: 10.10, displayed: 10.05 } }
