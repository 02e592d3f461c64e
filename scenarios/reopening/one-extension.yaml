name: A limit-down pause that needs one extension
description: A stock trades down to its Price Band, pauses, fails its first collar test and reopens ten minutes later.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "10:00:00", bands: { lower: 19.00, upper: 21.00 } }
  - order: { id: b1, side: buy, qty: 300, price: 19.40 }

  # A large seller takes the only bid and is left offering at the lower band: a Limit State.
  - { at: +5s, order: { id: s1, side: sell, qty: 1000, price: 19.00 } }
  - expect: { events: [{ type: trade, price: 19.40, qty: 300 }, { type: state, state: limit }] }

  # Nobody takes that offer for 15 seconds, so the stock pauses. The lower collar is 5% under the band.
  - at: +15s
    expect:
      events:
        - { type: state, state: paused }
        - { type: collars, reference: 19.00, lower: 18.05, upper: 21.00, extension: 0 }

  # Orders gather, whatever the bands, but nothing trades. The cross would be at 17.50, under the collar.
  - { at: +1m, replace: { id: s1, newId: s2, qty: 1000, price: 17.50 } }
  - order: { id: b2, side: buy, qty: 300, price: 17.80 }

  # So after five minutes the pause is extended, and the lower collar moves by another 0.95.
  - at: "10:05:20"
    expect: { events: [{ type: collars, lower: 17.10, upper: 21.00, extension: 1 }], none: [{ type: trade }] }

  # A second buyer lifts the price to 17.80. That passes the next test, and new bands form around it.
  - { at: +2m, order: { id: b3, side: buy, qty: 600, price: 18.20 } }
  - at: "10:10:20"
    expect:
      events:
        - { type: cross, kind: halt, price: 17.80, qty: 700 }
        - { type: bands, reference: 17.80, lower: 16.91, upper: 18.69 }
      order: { id: b2, open: 200 }
