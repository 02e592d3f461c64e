# Rule 4753(e). The date is assumed. It was the day after Thanksgiving, with a close at 13:00.
name: An IOC order in a halt ends at the close
description: It used to wait for a Halt Cross after hours. From 2022-11-25 it is cancelled at the close.
date: 2022-11-23
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "12:00:00", halt: { reason: T1 } }
  - order: { id: ioc1, side: buy, qty: 100, price: 10.00, tif: ioc }
  - order: { id: s1, side: sell, qty: 100, price: 10.00 }
  - { at: "16:30:00", resume: {} }
  - { at: "16:35:00", expect: { events: [{ type: trade, buy: ioc1, sell: s1, cross: halt }] } }
  - nextDay: {}
  - { at: "12:00:00", halt: { reason: T1 } }
  - order: { id: ioc2, side: buy, qty: 100, price: 10.00, tif: ioc }
  - order: { id: s2, side: sell, qty: 100, price: 10.00 }
  - { at: "16:30:00", resume: {} }
  - at: "16:35:00"
    expect: { events: [{ type: cancelled, id: ioc2, time: "13:00:00", reason: halted-at-close }], none: [{ type: trade }] }
