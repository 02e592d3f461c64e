name: The step is rounded, not the collar
description: When 5% comes to an exact half penny it is rounded up before it is subtracted.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
steps:
  # 5% of 9.50 is 0.475, so the step is 0.48. Rounding the difference, 9.025, would give 9.03.
  - pause: down
  - expect: { events: [{ type: collars, reference: 9.50, lower: 9.02, upper: 10.50 }] }
