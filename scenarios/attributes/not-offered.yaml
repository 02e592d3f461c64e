name: Combinations that are refused
description: An order that its protocol does not offer, or that contradicts itself, is rejected with the reason.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 9.95, ask: 10.05 }
  - order: { id: o1, side: buy, qty: 500, price: 10.00, display: 100, port: OUCH }
  - order: { id: o2, side: buy, qty: 100, price: 10.00, type: supplemental, port: FIX }
  - order: { id: o3, side: buy, qty: 100, price: 10.00, type: post-only, routable: true }
  - order: { id: o4, side: buy, qty: 100, price: 10.00, type: market-maker-peg }
  - expect:
      events:
        - { type: rejected, id: o1, reason: attribute-not-offered } # Reserve Size needs RASH, QIX or FIX
        - { type: rejected, id: o2, reason: type-not-offered } # Supplemental Orders need OUCH
        - { type: rejected, id: o3, reason: conflicting-attributes }
        - { type: rejected, id: o4, reason: not-market-maker }
      none: [{ type: accepted }]
