name: The previous close sets the $0.15 class
description: Until April 2018 a stock keeps its class all day, on whichever side of $3 it pauses.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 3.00 }
  ZWZZT: { previousClose: 3.01 }
steps:
  # SR-NASDAQ-2016-131, footnote 21. This stock closed at $3 exactly, and has doubled since.
  - { symbol: ZVZZT, bands: { lower: 4.00, upper: 6.00 } }
  - { symbol: ZVZZT, pause: up }
  - { symbol: ZVZZT, expect: { events: [{ type: collars, reference: 6.00, upper: 6.15 }] } }

  - { symbol: ZWZZT, bands: { lower: 2.00, upper: 2.40 } }
  - { symbol: ZWZZT, pause: down }
  - { symbol: ZWZZT, expect: { events: [{ type: collars, reference: 2.00, lower: 1.90 }] } }
