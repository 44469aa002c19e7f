# A JONSWAP sea meets a fixed barge. The report has the spectra, and the exceedance of crests and forces.
name: Barge in an irregular sea
resolution: coarse
tank: { length: 120, depth: 20 }
waves: { type: irregular, spectrum: jonswap, significantHeight: 1, peakPeriod: 8, seed: 1 }
bodies:
  - { name: barge, shape: barge, beam: 16, draft: 5, bilgeRadius: 2, at: [70, 0] }
gauges:
  upwave: 20
  behind: 105
time: { duration: 300 }
