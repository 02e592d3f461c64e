name: An OUCH order that crossed is adjusted once
description: In Test Group Three it moves to the price that it crossed and no further, or is cancelled if its port prefers.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
ports:
  CANCEL: { protocol: OUCH, afterCross: cancel }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: kept, side: buy, qty: 100, price: 10.20, port: OUCH }
  - order: { id: gone, side: buy, qty: 100, price: 10.20, port: CANCEL }
  - quote: { bid: 10.00, ask: 10.15 }
  - expect: { events: [{ type: cancelled, id: gone }], order: { id: kept, ranked: 10.10, displayed: 10.05 } }
  - quote: { bid: 10.00, ask: 10.30 }
  - expect: { none: [{ type: repriced }], order: { id: kept, ranked: 10.10, displayed: 10.05 } }
