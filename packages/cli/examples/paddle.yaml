# A laboratory flume with a flap wavemaker, and three gauges that measure the reflection from its beach.
name: Flap wavemaker
tank: { length: 6, depth: 0.8 }
waves: { type: paddle, kind: flap, amplitude: 0.04, period: 1.3 }
gauges:
  first: 3
  second: 3.3
  third: 3.8
time: { duration: 18.2 }
