# A standing wave dies away in a tank of glycerine and water, by friction within it and on the floor.
name: Damped sloshing
solver: { method: sigma, bed: noSlip, layers: 36, stretch: 0.25 }
resolution: { spacing: 0.01 }
water: { density: 1230, viscosity: 1e-4 }
tank: { length: 0.6, depth: 0.12 }
initial:
  - { type: standing, amplitude: 0.01 }
gauges:
  wall: 0
probes:
  floor: [0.3, 0, -0.115]
time: { duration: 12 }
