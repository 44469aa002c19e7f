"""Other programs' view of our waves and files, in the folder that is given."""

from pathlib import Path

import numpy as np
import pyvista
import raschii
import xarray
from harness import given, report
from raschii.swd.swd_file import SwdReaderForRaschiiTests

folder = Path(given["folder"])
x = np.array(given["places"])


def sampled(wave: raschii.WaveModel) -> list[float]:
    """Raschii measures z from the bed."""
    velocity = wave.velocity(x, np.full_like(x, wave.depth + given["z"]), 0)
    return np.concatenate([wave.surface_elevation(x, 0) - wave.depth, velocity[:, 0], velocity[:, 1]]).tolist()


fenton = raschii.FentonWave(**given["wave"], N=24)
fenton.write_swd(str(folder / "theirs.swd"), dt=0.02, tmax=2)
series = xarray.open_dataset(folder / "results/results.nc")
surface = pyvista.get_reader(str(folder / "results/fields.pvd")).read()[0]

report(
    fenton=sampled(fenton),
    stokes=sampled(raschii.StokesWave(**given["wave"], N=5)),
    airy=sampled(raschii.AiryWave(**given["wave"])),
    ours=SwdReaderForRaschiiTests(str(folder / "ours.swd")).surface_elevation(x[1]).tolist(),
    units={name: variable.attrs["units"] for name, variable in series.variables.items()},
    gauge=series["a"].values.tolist(),
    highest=float(surface["elevation"].max()),
)
