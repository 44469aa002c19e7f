# A solitary wave breaks on a beach and runs up it. Potential flow hands over to the lattice as its jet lands.
name: Breaking solitary wave
solver: coupled
resolution: coarse
tank:
  start: -6
  length: 8.4
  bed: [[-2.98, 0.15], [2.4, -0.121]]
initial:
  - { type: solitary, height: 0.045, crest: -3.67 }
gauges:
  toe: -2.98
  breaker: -0.6
  shoreline: 0
probes:
  bed: [-0.6, 0, -0.025]
time: { duration: 6 }
