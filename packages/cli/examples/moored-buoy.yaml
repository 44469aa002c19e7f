# A floating sphere on three catenaries, whose damper takes power from its heave.
# For a hull of your own, write mesh: hull.stl in place of the shape and its radius.
name: Moored buoy
resolution: coarse
tank: { radius: 110, depth: 50 }
waves: { type: regular, height: 1, period: 6 }
bodies:
  - name: buoy
    shape: sphere
    radius: 5
    motion: free
    centreOfMass: [0, 0, -2.5]
    gyration: 3
    dampers: { surge: 3e4, heave: 1.5e5, pitch: 2e6 }
    moorings:
      - { anchor: [-150, 0, -50], fairlead: [-3, 0, -4], length: 165, weight: 600, stiffness: 4e8 }
      - { anchor: [75, 130, -50], fairlead: [1.5, 2.6, -4], length: 165, weight: 600, stiffness: 4e8 }
      - { anchor: [75, -130, -50], fairlead: [1.5, -2.6, -4], length: 165, weight: 600, stiffness: 4e8 }
gauges:
  upwave: [-15, 0]
time: { duration: 54 }
