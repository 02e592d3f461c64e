name: Tripled bands after a failed reopening
description: Ten minutes into the pause trading resumes, within 15% of the band that was hit. After 30 seconds that is 5% again.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "10:00:00", pause: down }
  - { at: "10:02:00", cannotReopen: {} }
  - { at: "10:09:59", expect: { none: [{ reason: bands-arrived }, { reason: bands-tripled }] } }
  - at: "10:10:00"
    expect:
      events:
        - { type: state, state: trading, reason: bands-arrived }
        - { type: bands, reference: 19.00, lower: 16.15, upper: 21.85, reason: bands-tripled }
  - at: "10:10:30"
    expect:
      events: [{ type: bands, time: "10:10:30", reference: 19.00, lower: 18.05, upper: 19.95, reason: tripling-ended }]
