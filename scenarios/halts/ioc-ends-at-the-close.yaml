# Rule 4753(e), SR-NASDAQ-2022-069: an IOC order in a stock that is still halted is cancelled just after the Closing Cross.
name: An IOC order does not wait in a halt beyond the close
description: It is held for a Halt Cross, and cancelled at 16:00 if the stock is still halted.
date: 2023-03-14
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:00:00", halt: { reason: T1 } }
  - order: { id: ioc, side: buy, qty: 100, price: 10.00, tif: ioc }
  - { at: "15:59:59", expect: { order: { id: ioc, status: open } } }
  - { at: "16:00:01", expect: { order: { id: ioc, status: cancelled } } }
