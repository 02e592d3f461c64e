name: Price Bands from $0.75 to $3
description: A stock that closed from $0.75 to $3.00 has 20% bands in either tier, all day, wherever it trades.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 3.00, tier: 1 }
  ZWZZT: { previousClose: 0.75, tier: 2 }
  ZXZZT: { previousClose: 3.01, tier: 1 }
steps:
  - { at: "12:00:00", symbol: ZVZZT, expect: { events: [{ type: bands, lower: 2.40, upper: 3.60 }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: bands, lower: 0.60, upper: 0.90 }] } }
  # A penny more, and it is 5%: 2.8595 and 3.1605, to the nearest penny.
  - { symbol: ZXZZT, expect: { events: [{ type: bands, lower: 2.86, upper: 3.16 }] } }

  # The previous close sets the class, not the present price.
  - { symbol: ZVZZT, print: { price: 3.50, qty: 100 } }
  - { symbol: ZVZZT, expect: { events: [{ type: bands, reference: 3.50, lower: 2.80, upper: 4.20 }] } }
