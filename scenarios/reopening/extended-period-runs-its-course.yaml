name: The Extended Display Only Period is tested only at its end
description: An imbalance that clears a minute into the first extension does not reopen the stock before ten minutes.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "10:00:00", pause: down }
  - order: { id: s1, side: sell, qty: 100 }
  - { at: "10:06:00", order: { id: b1, side: buy, qty: 100, price: 18.50 } }
  - { at: "10:09:59.999", expect: { events: [{ type: collars, extension: 1 }], none: [{ type: cross }] } }
  - { at: "10:10:00", expect: { events: [{ type: cross, price: 18.50 }, { type: state, reason: released-extended }] } }
