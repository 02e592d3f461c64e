name: A Post-Only Order meets a protected quote
description: It slides as a Price to Comply Order does or, if it is attributable, as a Price to Display Order does.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  MM: { protocol: FIX, marketMaker: true }
steps:
  - quote: { bid: 9.95, ask: 10.00 }
  - order: { id: anonymous, side: buy, qty: 100, price: 10.02, type: post-only }
  - expect: { order: { id: anonymous, ranked: 10.00, displayed: 9.99 } }
  - order: { id: named, side: buy, qty: 100, price: 10.02, type: post-only, attributable: true, port: MM }
  - expect: { order: { id: named, ranked: 9.99, displayed: 9.99 } }

  # As an ISO it says that the quote has been taken, so it does not slide.
  - order: { id: sweep, side: buy, qty: 100, price: 10.00, type: post-only, iso: true, port: OUCH }
  - expect: { order: { id: sweep, ranked: 10.00, displayed: 10.00 } }
