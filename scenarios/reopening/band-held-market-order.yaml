name: The market order that caused a pause still counts as one
description: While it would go unfilled the pause is extended, so the stock does not reopen only to pause again.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - bands: { lower: 9.50, upper: 10.50 }
  - order: { id: m, side: buy, qty: 1000 }
  - { at: +15s, expect: { events: [{ type: state, state: paused }], order: { id: m, open: 1000 } } }
  # SR-NASDAQ-2016-131: it is an imbalance if "all market orders would not be executed in the cross".
  - at: +5m
    expect:
      events: [{ type: collars, extension: 1, upper: 11.56 }]
      none: [{ type: state, state: trading }]
