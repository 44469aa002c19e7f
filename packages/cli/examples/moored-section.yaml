# A moored barge in a flume, whose damper takes power from regular waves.
name: Moored barge with a damper
tank: { start: -4, length: 8, depth: 1.5 }
waves: { type: regular, height: 0.04, period: 1.4 }
bodies:
  - name: barge
    shape: barge
    beam: 0.8
    draft: 0.25
    bilgeRadius: 0.1
    motion: free
    centreOfMass: [0, 0, -0.15]
    gyration: 0.25
    dampers: { surge: 150, heave: 400 }
    moorings:
      - { anchor: [-3.6, 0, -1.5], fairlead: [-0.4, 0, -0.1], length: 3.65, weight: 30 }
      - { anchor: [3.6, 0, -1.5], fairlead: [0.4, 0, -0.1], length: 3.65, weight: 30 }
gauges:
  upwave: -2
  downwave: 2
time: { duration: 28 }
