name: An earlier day's rules on a later day
description: With rules, a day in 2024 has the doubled opening bands of 2017, and so does the day after it.
date: 2024-03-05
rules: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "09:40:00", expect: { events: [{ type: bands, date: 2024-03-05, lower: 18.00, upper: 22.00 }] } }
  - { at: "09:45:00", expect: { events: [{ type: bands, lower: 19.00, upper: 21.00 }] } }
  - nextDay: {}
  - { at: "09:40:00", expect: { events: [{ type: bands, date: 2024-03-06, lower: 18.00, upper: 22.00 }] } }
