name: Who fills in the Closing Cross
description: Until July 2023 market orders go first, then better prices, then displayed and on-close orders by time, and then hidden shares.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:00:00", order: { id: iceberg, side: sell, qty: 500, display: 100, price: 10.00 } }
  - order: { id: loc, side: sell, qty: 100, price: 10.00, type: on-close }
  - order: { id: better, side: sell, qty: 100, price: 9.98, type: non-displayed }
  - order: { id: moc, side: sell, qty: 100, type: on-close }
  - order: { id: b1, side: buy, qty: 450, price: 10.00, type: on-close }
  - at: "16:00:00"
    expect:
      events:
        - { type: trade, sell: moc, price: 10.00 }
        - { type: trade, sell: better }
        - { type: trade, sell: iceberg, qty: 100 }
        - { type: trade, sell: loc }
        - { type: trade, sell: iceberg, qty: 50 }
