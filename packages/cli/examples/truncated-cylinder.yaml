# A fixed column of 12 m diameter and 18 m draft in deep water, at full scale.
name: Truncated cylinder in deep water
tank: { radius: 340, depth: infinite }
waves: { type: regular, height: 7, period: 10.5 }
bodies:
  - { name: column, shape: cylinder, radius: 6, draft: 18 }
gauges:
  run-up: [-6, 0]
probes:
  keel: [0, 0, -18]
time: { duration: 63 }
