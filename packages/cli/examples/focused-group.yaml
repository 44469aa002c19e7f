# The crests of a whole spectrum meet at one place and time.
name: Focused wave group
tank: { length: 8, depth: 0.8 }
waves: { type: focused, amplitude: 0.04, peakPeriod: 1.4, at: 6, time: 8 }
gauges:
  before: 3
  focus: 6
time: { duration: 12 }
