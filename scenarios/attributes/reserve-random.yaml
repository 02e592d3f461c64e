name: A random display size
description: With a display range each piece's size is drawn from the scenario's seed, the same on every run.
seed: 7
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  # Each piece is 100, 200 or 300 shares. Change the seed for another sequence.
  - order: { id: iceberg, side: sell, qty: 5000, display: 200, displayRange: 100, price: 10.00 }

  # Whatever was drawn, 300 shares use up the first piece.
  - order: { id: b1, side: buy, qty: 300, price: 10.00 }
  - expect:
      events: [{ type: posted, piece: display-1 }, { type: posted, piece: display-2, reason: replenished }]
      order: { id: iceberg, open: 4700 }
