# SR-NASDAQ-2016-131 (Release 34-79158), footnote 20. The filing gives the tenths of a penny; the prices are ours.
name: The collar's 5% is rounded to the nearest increment
description: One to four tenths of a penny round down, five to nine round up, and under $1 the increment is $0.0001.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
  ZWZZT: { previousClose: 10.00 }
  ZXZZT: { previousClose: 4.00 }
steps:
  # 5% of 10.48 is 0.524.
  - { symbol: ZVZZT, bands: { lower: 9.50, upper: 10.48 } }
  - { symbol: ZVZZT, pause: up }
  - { symbol: ZVZZT, expect: { events: [{ type: collars, reference: 10.48, upper: 11.00 }] } }

  # 5% of 10.50 is 0.525.
  - { symbol: ZWZZT, bands: { lower: 9.50, upper: 10.50 } }
  - { symbol: ZWZZT, pause: up }
  - { symbol: ZWZZT, expect: { events: [{ type: collars, reference: 10.50, upper: 11.03 }] } }

  # This stock closed over $3, so it keeps the 5% however far it has fallen. 5% of 0.85 is 0.0425.
  - { symbol: ZXZZT, bands: { lower: 0.85, upper: 1.05 } }
  - { symbol: ZXZZT, pause: down }
  - { symbol: ZXZZT, expect: { events: [{ type: collars, reference: 0.85, lower: 0.8075 }] } }
