name: Test Group orders go in steps of $0.05
description: An order in a Test Group is rejected unless its price is a multiple of $0.05, at any time of day.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G1 }
steps:
  # Rule 4770(d)(1). Change the group to `control` and all three are accepted.
  - { at: "08:00:00", order: { id: early, side: buy, qty: 100, price: 10.01 } }
  - { at: "10:00:00", order: { id: on-tick, side: buy, qty: 100, price: 10.15 } }
  - order: { id: off-tick, side: buy, qty: 100, price: 10.16 }
  - expect:
      events:
        - { type: rejected, id: early, reason: off-pilot-increment }
        - { type: posted, id: on-tick, displayed: 10.15 }
        - { type: rejected, id: off-tick, rule: 4770(d)(1) }
