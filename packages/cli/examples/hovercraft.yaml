# An air cushion is towed along a channel. Its fx is the wave resistance.
name: Towed air cushion
resolution: coarse
tank: { start: -1.5, length: 5, width: 3, depth: 1.5, speed: 2 }
cushions:
  - { name: cushion, size: [1, 0.6], edge: [0.15, 0.15], pressure: 100 }
gauges:
  wake: [2, 0]
time: { duration: 12 }
