# A dam breaks, and the wave that falls back from the far wall traps a pocket of air.
name: Dam break with trapped air
solver: two-phase
resolution: { spacing: 0.01 }
tank: { length: 1.61, depth: 0, freeboard: 0.9 }
initial:
  - { type: block, x: [0, 0.6], z: [0, 0.3] }
gauges:
  reservoir: 0.3
  far: 1.445
probes:
  wall: [1.61, 0, 0.03]
time: { duration: 1.6 }
