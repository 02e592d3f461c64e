# Rule 4754(b)(3). The date is assumed.
name: Displayed orders go first in the Closing Cross
description: A hidden order with a better price used to fill first. From 2023-07-19 it waits for every displayed order.
date: 2023-07-18
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:00:00", order: { id: hidden1, side: buy, qty: 100, price: 10.02, type: non-displayed } }
  - order: { id: shown1, side: buy, qty: 100, price: 10.00 }
  - order: { id: s1, side: sell, qty: 150, price: 10.00, type: on-close }
  - at: "16:00:00"
    expect: { events: [{ type: trade, buy: hidden1, price: 10.00, qty: 100 }, { type: trade, buy: shown1, qty: 50 }] }
  - nextDay: {}
  - { at: "15:00:00", order: { id: hidden2, side: buy, qty: 100, price: 10.02, type: non-displayed } }
  - order: { id: shown2, side: buy, qty: 100, price: 10.00 }
  - order: { id: s2, side: sell, qty: 150, price: 10.00, type: on-close }
  - at: "16:00:00"
    expect: { events: [{ type: trade, buy: shown2, price: 10.00, qty: 100 }, { type: trade, buy: hidden2, qty: 50 }] }
