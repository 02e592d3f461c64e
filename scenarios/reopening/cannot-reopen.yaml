name: The exchange cannot reopen
description: It tells the Processor at once, holds no auction, and resumes only when new Price Bands arrive.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "10:00:00", pause: down }
  - order: { id: s1, side: sell, qty: 100, price: 18.80 }
  - order: { id: b1, side: buy, qty: 100, price: 18.80 }
  - { at: "10:02:00", cannotReopen: {} }
  - expect: { events: [{ type: processorNotice, notice: cannot-reopen }] }
  - { at: "10:04:00", expect: { none: [{ type: trade }, { type: state, state: trading }] } }

  - bands: { lower: 18.00, upper: 20.00 }
  - expect: { events: [{ type: state, state: trading }, { type: trade, price: 18.80 }], none: [{ type: cross }] }
