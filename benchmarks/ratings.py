"""The derating of a maker's rating, against the models of sinks whose shapes are known.

Each sink is rated by its model in one condition, and that rating is derated to another as if
its shape were unknown.
"""

from typing import NamedTuple

import numpy as np

from benchmarks.harness import publish
from solvers.arrangements import predict
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.heatsink.rating import derated
from solvers.real import Real
from solvers.shapes.plate_fins.geometry import PlateFins
from solvers.shapes.rated import RatedPoint, RatedSink

TEST_SEED = 3  # the exponents were chosen with seeds 1 and 2 in view
_SINKS = 400
_ROOM = 298.15  # K


class Situation(NamedTuple):
    speed: float  # 0 for natural convection
    rise: float = 50.0
    altitude: float = 0.0


CHANGES = {
    "Natural convection, from a rise of 75 K to 30 K": (Situation(0, 75), Situation(0, 30)),
    "Natural convection, from sea level to 4,000 m": (Situation(0), Situation(0, altitude=4000)),
    "From 2 m/s to 1 m/s": (Situation(2), Situation(1)),
    "From 1 m/s to 0.5 m/s": (Situation(1), Situation(0.5)),
    "At 2 m/s, from sea level to 4,000 m": (Situation(2), Situation(2, altitude=4000)),
    "From 2 m/s to natural convection": (Situation(2), Situation(0)),
}


def _sinks(seed: int) -> PlateFins:
    """Extrusions of the sizes that catalogues list."""
    spans = (0.025, 0.15), (0.025, 0.1), (0.003, 0.009), (0.001, 0.002), (0.01, 0.04)
    random = np.random.default_rng(seed)
    length, width, gap, thickness, height = (random.uniform(*span, _SINKS) for span in spans)
    fins = np.maximum(np.rint((width + gap) / (thickness + gap)), 3)
    return PlateFins(length, width, np.full(_SINKS, 0.004), fins, height, thickness)


def _resistance(sinks: PlateFins, situation: Situation) -> Real:
    still = Flow(arrangement="still", orientation="vertical")
    flow = Flow(velocity=situation.speed, arrangement="open") if situation.speed else still
    air, anodized = air_at(_ROOM, situation.altitude), Material(200.0, 2700.0, 0.85)
    resistance = np.full(_SINKS, 10.0)
    for _ in range(10):  # until the power gives the rise
        load = Load(situation.rise / resistance)
        resistance = predict(Design(sinks, anodized, air, load, flow)).thermal_resistance
    return resistance


def errors(change: str, seed: int) -> Real:
    """Of the derated resistance over the model's, as a share. Positive is too hot."""
    (rated, used), sinks = CHANGES[change], _sinks(seed)
    found = []
    for rating, truth in zip(_resistance(sinks, rated), _resistance(sinks, used), strict=True):
        natural = RatedPoint(rating, "natural", rise=rated.rise)
        point = RatedPoint(rating, "forced", rated.speed) if rated.speed else natural
        air = air_at(_ROOM, used.altitude)
        found.append(
            derated(RatedSink((point,), used.speed), used.rise / truth, air).resistance / truth
        )
    return np.array(found) - 1


def main() -> None:
    rows = []
    for change in CHANGES:
        found = errors(change, TEST_SEED)
        shares = f"{(found >= 0).mean():.0%}", f"{np.median(found):+.0%}", f"{found.min():+.0%}"
        rows.append((change, *shares))
    publish("catalogue.md", "derating", ["Change", "Too hot", "Median error", "Coolest"], rows)


if __name__ == "__main__":
    main()
