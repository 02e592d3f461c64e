name: A Limit State that lasts 15 seconds
description: Any venue's bid at the upper band starts a Limit State, and the stock pauses if it is still there 15 seconds later.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - bands: { lower: 19.00, upper: 21.00 }
  - quote: { bid: 21.00, ask: 21.10 }
  - { at: "10:00:14.999", expect: { events: [{ type: state, state: limit, direction: up }], none: [{ state: paused }] } }
  - { at: "10:00:15", expect: { events: [{ type: state, state: paused }, { type: collars, reference: 21.00 }] } }
