name: A Reference Price lasts at least 30 seconds
description: However far the mean moves, the bands change only when the Reference Price is 30 seconds old.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 100.00, tier: 1 }
steps:
  - { at: "10:00:00", print: { price: 102.00, qty: 100 } }
  - expect: { events: [{ type: bands, reference: 102.00 }] }
  - { at: "10:00:10", print: { price: 106.00, qty: 100 } }
  - { at: "10:00:29", expect: { none: [{ type: bands }] } }

  # The clock alone brings in the new mean.
  - { at: "10:00:30", expect: { events: [{ type: bands, reference: 104.00, lower: 98.80, upper: 109.20 }] } }

  # Five minutes on, the first trade leaves the mean. When the second does too, the Reference Price stays.
  - { at: "10:05:01", expect: { events: [{ type: bands, reference: 106.00 }] } }
  - { at: "10:30:00", expect: { none: [{ type: bands }] } }
