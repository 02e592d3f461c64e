name: Over a weekend when the clocks change
description: Every time is Eastern, so the market opens at 09:30 on both sides of a change to daylight saving.
date: 2017-03-10
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "09:30:00", expect: { events: [{ type: session, session: market, date: 2017-03-10, time: "09:30:00" }] } }
  # A Saturday, a Sunday or a holiday here would be refused, with the name of the next trading day.
  - nextDay: { date: 2017-03-13 }
  - { at: "09:30:00", expect: { events: [{ type: session, session: market, date: 2017-03-13, time: "09:30:00" }] } }
