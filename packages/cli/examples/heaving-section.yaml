# A ship section that is forced to heave in a flume, and the waves that it sends out.
name: Heaving Lewis section
tank: { start: -3, length: 6, depth: 2, ends: [beach, beach] }
bodies:
  - name: hull
    shape: lewis
    beam: 0.8
    draft: 0.4
    areaCoefficient: 0.9
    motion: { heave: { amplitude: 0.02, period: 1.4 } }
gauges:
  near: 1
  far: 2.5
time: { duration: 12.6 }
