name: A widening can itself release the stock
description: From ten minutes on, a price that the new collar takes in reopens the stock at that same moment.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "10:00:00", pause: down }
  - order: { id: s1, side: sell, qty: 100, price: 16.50 }
  - order: { id: b1, side: buy, qty: 100, price: 16.50 }
  # 16.50 fails against 18.05 and against 17.10. The third collar is 16.15.
  - at: "10:10:00"
    expect: { events: [{ type: collars, lower: 16.15, extension: 2 }, { type: cross, time: "10:10:00", price: 16.50 }] }
