name: Bands are doubled near the open and the close
description: Until February 2020 every stock's bands were twice as wide before 09:45 and from 15:35.
date: 2016-11-21
symbols:
  ZVZZT: { previousClose: 20.00, tier: 2 }
steps:
  - { at: "09:40:00", expect: { events: [{ type: bands, time: "09:30:00", lower: 16.00, upper: 24.00 }] } }
  - { at: "12:00:00", expect: { events: [{ type: bands, time: "09:45:00", lower: 18.00, upper: 22.00 }] } }
  - { at: "15:40:00", expect: { events: [{ type: bands, time: "15:35:00", lower: 16.00, upper: 24.00 }] } }
