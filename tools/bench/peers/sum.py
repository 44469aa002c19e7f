"""The Laplace sum by fmm3dpy, on points, charges and dipoles that stand one after another in a file."""

import fmm3dpy
import numpy

from harness import best_of, given, report

values = numpy.fromfile(given["file"])
count = len(values) // 7
points, charges, dipoles = numpy.split(values, [3 * count, 4 * count])


def potential(first: int) -> numpy.ndarray:
    sources, along = (vectors.reshape(-1, 3)[:first].T for vectors in (points, dipoles))
    return fmm3dpy.lfmm3d(eps=given["eps"], sources=sources, charges=charges[:first], dipvec=along, pg=1).pot


potential(2000)
seconds, found = best_of(given["repeats"], lambda: potential(count))
report(seconds=seconds, samples=found[:: given["stride"]].tolist())
