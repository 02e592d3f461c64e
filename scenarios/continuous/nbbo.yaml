name: What makes the NBBO
description: The NBBO is the best of other venues' protected quotes and this exchange's displayed round lots.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { venue: ARCA, bid: 9.95, ask: 10.05 }
  - quote: { venue: BATS, bid: 9.96, ask: 10.07 }
  - expect: { events: [{ type: nbbo, bid: 9.96, ask: 10.05 }] }

  # Neither a hidden order nor an odd lot is a quote.
  - order: { id: hidden, side: buy, qty: 500, price: 9.99, type: non-displayed }
  - order: { id: odd1, side: buy, qty: 60, price: 9.98 }
  - expect: { none: [{ type: nbbo }] }

  # Odd lots at one price count once they add up to 100 shares.
  - order: { id: odd2, side: buy, qty: 40, price: 9.98 }
  - expect: { events: [{ type: nbbo, bid: 9.98, ask: 10.05 }] }

  # A venue's quote replaces its last one, and a side that is left out is empty.
  - quote: { venue: ARCA, bid: 9.95 }
  - expect: { events: [{ type: nbbo, bid: 9.98, ask: 10.07 }] }
