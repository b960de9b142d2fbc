"""`python -m benchmarks.fans [reference] [models] [mesh] [swirl] [cost]`: all, by default."""

import sys

from benchmarks.fans.accuracy import models, reference
from benchmarks.fans.cost import cost
from benchmarks.fans.uncertainty import mesh, swirl

if __name__ == "__main__":
    for part in (reference, models, mesh, swirl, cost):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
