# A mound slides down a 15° slope under water, and makes a small tsunami.
name: Underwater landslide
resolution: coarse
tank:
  start: 0.15
  length: 4.35
  width: 3.6
  ends: [wall, beach]
  bed: [[0.15, 0.04], [6.72, 1.8]]
  slide: { x: 0.846, length: 0.395, width: 0.68, thickness: 0.082, acceleration: 1.14, terminalSpeed: 2.13 }
gauges:
  over: [0.846, 0]
  offshore: [1.469, 0.35]
time: { duration: 2.2 }
