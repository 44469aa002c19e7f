# A long wave from a hinged bed that rises until it is level, as in the tank of Lu, Park and Cho (2017).
name: A tilting bed
solver: { method: ale, bed: turbulent }
tank:
  length: 2
  depth: 0.05
  tilt: { hinge: 1, rise: 0.04, duration: 2 }
gauges:
  hinge: 1
  end: 2
time: { duration: 6 }
