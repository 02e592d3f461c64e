# SR-NASDAQ-2016-171 (Release 34-79616), footnote 11, and Rule 4770(d).
name: Repricing in Test Group Three
description: >-
  ZVZZT is quoted 10.00 by 10.10 elsewhere, in steps of $0.05. In the first minute, buy 100 at 10.15. Then the offer
  moves once a minute. Over OUCH the order is ranked at 10.075, then at 10.10, and is then cancelled. Over FIX it
  follows the market toward its limit. Try 10.12 too, which is off the increment, and a hidden order.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - { at: '10:00:00', quote: { bid: 10.00, ask: 10.10 } }
  - { at: '10:01:00', quote: { bid: 10.00, ask: 10.15 } }
  - { at: '10:02:00', quote: { bid: 10.00, ask: 10.10 } }
  - { at: '10:03:00', quote: { bid: 10.05, ask: 10.15 } }
  - { at: '10:04:00', quote: { bid: 10.05, ask: 10.25 } }
  - at: '10:05:00'
