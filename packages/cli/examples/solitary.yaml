# A steep solitary wave in a closed tank, which keeps its volume and energy.
name: Solitary wave in a closed tank
tank: { length: 15, width: 2, depth: 1 }
initial:
  - { type: solitary, height: 0.6, crest: 5.5 }
gauges:
  start: 5.5
  middle: 8
  end: 10.5
time: { duration: 1.3 }
