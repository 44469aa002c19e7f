# The steady wake and wave resistance of a hull at periscope depth.
# To follow it in time, leave out the solver and add `time: { duration: 80 }`.
name: Submarine near the surface
solver: { method: mfs, steady: nonlinear }
tank: { start: -60, length: 240, width: 140, depth: infinite, speed: 11, sides: open }
bodies:
  - { name: hull, shape: spheroid, length: 60, diameter: 9, at: [0, 0, -14] }
gauges:
  astern: [55, 0]
