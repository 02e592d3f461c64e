name: Orders that join the Halt Cross
description: IOC orders wait for the cross, reserve joins in full, Post-Only joins as a plain limit, and discretion is ignored.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - pause: down
  - order: { id: iceberg, side: sell, qty: 500, display: 100, price: 10.00 }
  - order: { id: post, side: sell, qty: 100, price: 10.00, type: post-only }
  - order: { id: range, side: sell, qty: 100, price: 10.02, discretion: 9.98 }
  - order: { id: ioc, side: buy, qty: 1000, price: 10.00, tif: ioc }
  - expect: { events: [{ type: held, id: ioc, until: halt-cross }], none: [{ type: cancelled }] }
  - at: +5m
    expect:
      events: [{ type: cross, price: 10.00, qty: 600 }, { type: cancelled, id: ioc, qty: 400 }]
      order: { id: range, open: 100 }
