"""Input, timing and output for the peers' scripts."""

import json
import resource
import sys
import time
from typing import Callable, TypeVar

Result = TypeVar("Result")

given = json.loads(sys.argv[1])


def best_of(repeats: int, action: Callable[[], Result]) -> tuple[float, Result]:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = action()
        times.append(time.perf_counter() - start)
    return min(times), result


def report(**values: object) -> None:
    # macOS counts bytes, and Linux kibibytes.
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(json.dumps({**values, "mebibytes": round(peak)}))
