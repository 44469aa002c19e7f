"""SciPy's real transform of a square grid, there and back, on one thread."""

import numpy as np
from harness import best_of, given, report
from scipy import fft

values = np.random.default_rng(1).random((given["points"], given["points"]))
seconds, _ = best_of(given["repeats"], lambda: fft.irfft2(fft.rfft2(values)))
report(seconds=seconds / 2)
