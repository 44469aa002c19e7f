# Waves that shed harmonics over a submerged bar, as measured at Delft (Beji and Battjes 1993; Luth et al. 1994).
name: Waves over a submerged bar
tank:
  start: 2
  length: 16
  bed: [[6, 0.4], [12, 0.1], [14, 0.1], [17, 0.4]]
waves: { type: regular, height: 0.02, period: 2.02 }
gauges:
  offshore: 2
  slope: 10.5
  crest: 13.5
  lee: 17.3
time: { duration: 36 }
