# Regular waves that steepen as they run up a slope onto a shelf.
name: Waves onto a shelf
resolution: coarse
tank:
  length: 120
  width: 8
  bed: [[20, 12], [90, 5]]
waves: { type: regular, height: 0.8, period: 6 }
gauges:
  deep: 10
  slope: 60
  shelf: 110
time: { duration: 78 }
