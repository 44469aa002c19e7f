# Three piles that shelter each other, with moments about the bed. It takes a few minutes.
name: Three piles in regular waves
resolution: coarse
tank: { radius: 56, depth: 20 }
waves: { type: regular, height: 2, period: 6 }
bodies:
  - { name: front, shape: cylinder, radius: 4, at: [-14, 0, -20] }
  - { name: left, shape: cylinder, radius: 4, at: [7, 12, -20] }
  - { name: right, shape: cylinder, radius: 4, at: [7, -12, -20] }
gauges:
  centre: [0, 0]
time: { duration: 36 }
