# A fixed barge in a flume, as a breakwater: its loads, and the waves that it reflects and lets through.
name: Barge in regular waves
tank: { start: -45, length: 80, depth: 15 }
waves: { type: regular, height: 0.8, period: 5 }
bodies:
  - { name: barge, shape: barge, beam: 8, draft: 3, bilgeRadius: 1 }
gauges:
  front 1: -42
  front 2: -36
  front 3: -27
  behind: 30
time: { duration: 70 }
