# SR-NASDAQ-2016-126, notice (Release 34-78837), "Reserve Size", third paragraph.
name: Reserve Size is replenished
description: When 150 of 200 displayed shares trade, the other 50 stay, 200 more are displayed and the reserve falls to 2,800.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: b1, side: buy, qty: 3200, display: 200, price: 10.00 }
  - order: { id: other, side: buy, qty: 100, price: 10.00 }
  - order: { id: s1, side: sell, qty: 150, price: 10.00 }
  - expect:
      events:
        - { type: trade, buy: b1, qty: 150 }
        - { type: posted, id: b1, piece: display-2, qty: 200, displayed: 10.00, reserve: 2800 }

  # The 50 keep their timestamp. The new 200 have a new one, behind the other order.
  - order: { id: s2, side: sell, qty: 200, price: 10.00 }
  - expect:
      events:
        - { type: trade, buy: b1, qty: 50 }
        - { type: trade, buy: other, qty: 100 }
        - { type: trade, buy: b1, qty: 50 }
