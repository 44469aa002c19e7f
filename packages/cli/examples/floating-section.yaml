# A floating cylinder across a flume that is lifted and let go, with the period and the damping of its decay.
name: Free decay of a half-immersed cylinder
tank: { start: -2, length: 4, depth: 1.5, ends: [beach, beach] }
bodies:
  - name: float
    shape: circle
    radius: 0.15
    motion: free
    modes: [heave]
    start: { heave: 0.02 }
gauges:
  near: 0.6
time: { duration: 4 }
