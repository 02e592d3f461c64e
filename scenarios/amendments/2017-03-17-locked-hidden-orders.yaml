# Rules 4703(l) and 4753(d). The date is assumed.
name: A hidden order that a Post-Only Order locks
description: The two used to meet in a cross. From 2017-03-17 the hidden buy counts as 9.99, and they do not.
date: 2017-03-16
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "10:00:00", order: { id: hidden1, side: buy, qty: 100, price: 10.00, type: non-displayed } }
  - order: { id: post1, side: sell, qty: 100, price: 10.00, type: post-only }
  - pause: down
  - at: "10:05:00"
    expect: { events: [{ type: cross, kind: halt, price: 10.00, qty: 100 }, { type: trade, buy: hidden1, sell: post1 }] }
  - nextDay: {}
  - { at: "10:00:00", order: { id: hidden2, side: buy, qty: 100, price: 10.00, type: non-displayed } }
  - order: { id: post2, side: sell, qty: 100, price: 10.00, type: post-only }
  - pause: down
  - at: "10:05:00"
    expect: { events: [{ type: state, state: trading }], none: [{ type: cross }], order: { id: hidden2, open: 100 } }
