name: A Straddle State
description: A best bid under the lower band is a Straddle State, which has no timer and leaves trading open.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - bands: { lower: 19.00, upper: 21.00 }
  - quote: { bid: 18.90, ask: 19.20 }
  - { at: +10m, expect: { events: [{ type: state, state: straddle, direction: down }], none: [{ state: paused }] } }
  - quote: { bid: 19.00, ask: 19.20 }
  - expect: { events: [{ type: state, state: trading }] }
