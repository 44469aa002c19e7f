# A short-crested sea in a periodic square of deep water.
name: Short-crested sea
solver: spectral
resolution: coarse
tank: { length: 800, width: 800, depth: infinite, ends: [periodic, periodic] }
waves: { type: irregular, significantHeight: 3, peakPeriod: 10, spreading: 10 }
initial: [{ type: waves }]
gauges:
  buoy: [400, 0]
time: { duration: 300 }
