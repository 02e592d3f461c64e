name: Reserve Size ranks as hidden
description: The displayed piece has its place among displayed orders, and each new piece goes to the back of them.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: iceberg, side: sell, qty: 250, display: 100, price: 10.00 }
  - order: { id: plain, side: sell, qty: 100, price: 10.00 }
  - order: { id: b1, side: buy, qty: 200, price: 10.00 }
  - expect: { events: [{ type: trade, sell: iceberg, qty: 100 }, { type: trade, sell: plain, qty: 100 }] }

  # Fewer shares than the display size are left in reserve, so all of them are displayed.
  - order: { id: b2, side: buy, qty: 100, price: 10.00 }
  - expect: { events: [{ type: posted, id: iceberg, qty: 50, displayed: 10.00, reserve: 0 }] }
