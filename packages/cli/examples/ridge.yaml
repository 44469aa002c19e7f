# A solitary wave overturns on a ridge, in three dimensions. The run stops, with status 3; `--solver coupled` goes on.
name: Solitary wave on a ridge
resolution: coarse
tank:
  length: 19
  width: 4
  bed: [[5.225, 1], [19, 0.082]]
  ridgeWidth: 2
initial:
  - { type: solitary, height: 0.6, crest: 5.785, depth: 1 }
gauges:
  crest: [16, 0]
  side: [16, 2]
time: { duration: 3.6 }
