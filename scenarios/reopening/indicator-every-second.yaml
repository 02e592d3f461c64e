# Rule 4753(b)(1).
name: A pause's indicator comes every second
description: The first comes one second into the Display Only Period.
date: 2023-08-22
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "10:00:00", pause: down }
  - { at: "10:00:02", expect: { events: [{ type: imbalance, time: "10:00:01" }, { type: imbalance, time: "10:00:02" }] } }
