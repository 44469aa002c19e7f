# Loads on a monopile in regular waves: the laboratory case of Huseby and Grue (2000), kR = 0.245, kA = 0.1.
name: Monopile in regular waves
solver: bem
tank: { radius: 1.5, depth: 0.6 }
waves: { type: regular, height: 0.0245, period: 0.702 }
bodies:
  - { name: pile, shape: cylinder, radius: 0.03 }
gauges:
  upwave: [-0.06, 0]
  downwave: [0.06, 0]
probes:
  front: [-0.03, 0, -0.05]
time: { duration: 7 }
