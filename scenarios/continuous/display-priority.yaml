name: Displayed orders trade before hidden ones
description: At one price a displayed order goes ahead of an earlier hidden one, but a better price beats both.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: hidden, side: sell, qty: 100, price: 10.02, type: non-displayed }
  - order: { id: shown, side: sell, qty: 100, price: 10.02 }
  - order: { id: better, side: sell, qty: 100, price: 10.01, type: non-displayed }
  # Rule 4757(a)(1): price, then display, then time.
  - order: { id: b1, side: buy, qty: 300, price: 10.02 }
  - expect:
      events:
        - { type: trade, sell: better, price: 10.01 }
        - { type: trade, sell: shown, price: 10.02 }
        - { type: trade, sell: hidden, price: 10.02 }
