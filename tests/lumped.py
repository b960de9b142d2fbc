"""A sink at one temperature in place of the solver, so that theory knows where a solve must end.

It writes field files as OpenFOAM does and reads back what a monitor's edits have changed in them.
"""

from dataclasses import dataclass, field

import numpy as np

from solvers.openfoam.actions import Converged, Diverged, Intervene
from solvers.openfoam.fields import cell_scalars, patch_values
from solvers.openfoam.monitor import Run
from solvers.openfoam.writing import HEAT_SCALE, write_fields

ITERATIONS_A_SAMPLE = 5


@dataclass
class Ending:
    action: object  # the monitor's last; it is GoOn if the samples ran out
    samples: list = field(default_factory=list)
    interventions: list = field(default_factory=list)
    velocity: float = 0.0

    def edits(self, kind):
        return [e for action in self.interventions for e in action.edits if isinstance(e, kind)]


def solve_lumped(
    folder,
    case,
    convected,
    start,
    pace=0.5,
    drop=lambda velocity: 5.0,
    disturbance=lambda step, cautious: (0.0, 0.0),
    precise=False,
    most_samples=300,
):
    """`convected(rise)` is the share of the load that the air takes.

    Each sample moves the rise by `pace` times the share of the load that is not yet carried off.
    `disturbance` gives what is added to the rise, and the speed of the room's cold air.
    """
    layout, air, power = case.layout, case.design.air, case.heating.power
    areas = layout.faces("solid", "solid_to_air").areas
    boundary = f"\n    solid_to_air\n    {{ nFaces {len(areas)}; startFace 0; }}"
    _write(folder / "constant/solid/polyMesh/boundary", boundary.encode())
    write_fields(folder, case)
    monitor = case.monitor()
    monitor.start(folder)

    ending, since_start, cautious = Ending(None, velocity=monitor.velocity or 0.0), [], False
    rise, radiation = start, patch_values(folder / "0/solid/p", "solid_to_air") + 0 * areas
    for step in range(1, most_samples + 1):
        rise *= 1 + pace * (1 + radiation @ areas / HEAT_SCALE / power - convected(rise))
        added, draught = disturbance(step, cautious)
        hot, cold = air.temperature + rise + added, air.temperature
        outflow = [convected(rise) * power / (air.specific_heat * (hot - cold))]
        fields = {
            "solid/T": {"cells": [hot], "heated": [hot], "solid_to_air": hot + 0 * areas},
            "solid/p": {"cells": [0], "solid_to_air": radiation},
            "air/T": {"cells": [hot, cold], "outlet": [hot], "opening": [hot]},
            "air/phi": {"cells": [0], "inlet": [-1], "outlet": outflow, "opening": outflow},
            "air/p_rgh": {"cells": [0], "inlet": [drop(ending.velocity)]},
            "air/U": {"cells": [[1, 0, 0], [draught, 0, 0]], "inlet": [[ending.velocity, 0, 0]]},
        }
        written = folder / str(ITERATIONS_A_SAMPLE * step)
        for name, values in fields.items():
            _write(written / name, _field(**values))

        since_start.append(monitor.sample([written]))
        ending.samples.append(since_start[-1])
        ending.action = monitor.decide(Run(since_start, [written], precise, cautious))
        match ending.action:
            case Converged() | Diverged():
                break
            case Intervene(edits, under_relax):
                for edit in edits:
                    edit.apply(folder, [written])
                ending.interventions.append(ending.action)
                since_start, cautious = [], cautious or under_relax
                rise = cell_scalars(written / "solid/T")[0] - cold - added
                radiation = patch_values(written / "solid/p", "solid_to_air")
                ending.velocity = patch_values(written / "air/U", "inlet")[0]
    return ending


def _field(cells, **patches):
    def listed(values):
        values = np.array(values, float)
        kind = b"vector" if values.ndim == 2 else b"scalar"
        return b" nonuniform List<%b>\n%d\n(%b);" % (kind, len(values), values.tobytes())

    entries = (
        b"\n    %b\n    {\n        value%b\n    }" % (name.encode(), listed(values))
        for name, values in patches.items()
    )
    return b"\ninternalField" + listed(cells) + b"".join(entries)


def _write(file, content):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(content)
