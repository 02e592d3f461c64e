# Rule 4120(b)(1)(C)(ii)e.6.
name: A short sale that is priced under the lower band
description: Under the price test it rests at the band, or one tick above the best bid if that is higher.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - bands: { lower: 8.50, upper: 9.50 }
  - print: { price: 9.00 }
  - quote: { bid: 8.80 }
  - order: { id: s1, side: short, qty: 100, price: 8.00 }
  - expect: { order: { id: s1, ranked: 8.81 } }
  - quote: { bid: 8.40 }
  - expect: { order: { id: s1, ranked: 8.50 } }
