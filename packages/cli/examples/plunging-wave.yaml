# A solitary wave that overturns on a slope. The run stops, with status 3, when its jet touches down.
name: Plunging solitary wave
solver: { method: bem, markers: lagrangian }
tank:
  length: 20
  bed: [[7, 1], [16, 0.3]]
initial:
  - { type: solitary, height: 0.6, crest: 6 }
gauges:
  toe: 7
  shelf: 16
time: { duration: 4 }
