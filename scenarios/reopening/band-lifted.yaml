name: What a pause does to orders at the band
description: A FIX order goes to its limit, and a market order waits for the cross. An OUCH order stays where it is.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - bands: { lower: 9.50, upper: 10.50 }
  - order: { id: fix, side: buy, qty: 100, price: 12.00 }
  - order: { id: market, side: buy, qty: 100 }
  - order: { id: ouch, side: buy, qty: 100, price: 12.00, port: OUCH }
  - at: +15s
    expect:
      events:
        - { type: state, state: paused }
        - { type: repriced, id: fix, ranked: 12.00, reason: band-lifted }
        - { type: held, id: market, until: halt-cross, reason: band-lifted }
      order: { id: ouch, ranked: 10.50 }
