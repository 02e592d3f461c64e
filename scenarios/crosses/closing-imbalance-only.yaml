name: Imbalance-only orders
description: They trade only against on-close orders, and a sell is priced no lower than this exchange's offer.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
  ZWZZT: { previousClose: 10.00 }
steps:
  - { at: "15:45:00", symbol: ZVZZT, order: { id: offer, side: sell, qty: 100, price: 10.05 } }
  - { symbol: ZVZZT, order: { id: moc, side: buy, qty: 300, type: on-close } }
  - { symbol: ZVZZT, order: { id: io, side: sell, qty: 500, price: 9.90, type: imbalance-only-close } }

  - { symbol: ZWZZT, order: { id: bid, side: buy, qty: 100, price: 10.00 } }
  - { symbol: ZWZZT, order: { id: io-buy, side: buy, qty: 100, price: 10.00, type: imbalance-only-close } }
  - { symbol: ZWZZT, order: { id: io-sell, side: sell, qty: 200, price: 10.00, type: imbalance-only-close } }

  - at: "16:00:00"
    symbol: ZVZZT
    expect: { events: [{ type: cross, price: 10.05, qty: 300 }, { type: cancelled, id: io, qty: 300 }] }
  - { symbol: ZWZZT, expect: { none: [{ type: cross }], order: { id: io-sell, status: cancelled } } }
