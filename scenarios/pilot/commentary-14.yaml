name: OUCH orders before 14 December 2016
description: Under Commentary .14 an OUCH or FLITE order in Test Group Three followed the NBBO as a FIX order does.
date: 2016-12-13
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: old, side: buy, qty: 100, price: 10.20, port: OUCH }
  - quote: { bid: 10.00, ask: 10.15 }
  - expect: { events: [{ type: repriced, id: old, ranked: 10.125, displayed: 10.10, reason: commentary-14 }] }

  # The same steps on the day that SR-NASDAQ-2016-171 became operative.
  - nextDay: { date: 2016-12-14 }
  - { at: "10:00:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: new, side: buy, qty: 100, price: 10.20, port: OUCH }
  - quote: { bid: 10.00, ask: 10.15 }
  - expect: { order: { id: new, ranked: 10.10, displayed: 10.05 } }
