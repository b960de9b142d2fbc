"""A measured heat sink, with plate fins and with four slots across them.

Pires-Fonseca and Carrasco-Altemani, Rev. Fac. Ing. Univ. Antioquia 110 (2024) 86-98,
doi 10.17533/udea.redin.20230417, read from the paper's figures. R is good to 1.2%, the flow to
about 4% and the drop to 5%. The paper states no air; its Reynolds numbers imply 22 °C at 700 m.
"""

from dataclasses import replace

from benchmarks.designs import MM
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.shapes.plate_fins.geometry import PlateFins

_PLATES = PlateFins(90 * MM, 41.5 * MM, 2.7 * MM, 16, 11.3 * MM, 0.86 * MM)
_FLOW_AREA = 0.3573e-3  # m², volume flow over the paper's channel speed
_RISE = 18.0  # K: the base was held near 40 °C


def _by_speed(speeds: str, values: str) -> dict[float, float]:
    return dict(zip(map(float, speeds.split()), map(float, values.split()), strict=True))


# K/W and Pa, by the paper's channel speed in m/s. Its drops leave out the empty duct's.
PLATE_RESISTANCE = _by_speed(
    "4.37 6.36 8.36 10.32 12.27 13.99 14.51 16.22 17.32 18.37 19.24 20.67",
    "0.883 0.729 0.640 0.571 0.522 0.471 0.462 0.427 0.398 0.373 0.362 0.331",
)
_SPEEDS = "4.33 6.13 7.51 9.29 11.13 12.69 14.22 15.56 16.74 17.98 18.90 20.03 20.76"
PLATE_DROP = _by_speed(_SPEEDS, "37 55 71 92 116 144 191 224 254 288 313 346 369")
STRIP_RESISTANCE = _by_speed(
    _SPEEDS, "0.822 0.602 0.535 0.450 0.389 0.355 0.325 0.308 0.294 0.280 0.270 0.258 0.246"
)
STRIP_DROP = _by_speed(_SPEEDS, "33 65 93 136 188 248 301 344 398 447 498 547 590")


def plate_fins(speed: float) -> Design:
    return _in_the_rig(_PLATES, speed, PLATE_RESISTANCE[speed])


def strip_fins(speed: float) -> Design:
    slotted = replace(_PLATES, cross_cuts=4, cut_width=5 * MM)
    return _in_the_rig(slotted, speed, STRIP_RESISTANCE[speed])


def _in_the_rig(geometry: PlateFins, speed: float, resistance: float) -> Design:
    flow = Flow(volume_flow=_FLOW_AREA * speed, side_clearance=1.85 * MM)
    air = air_at(295.15, altitude=700.0)
    return Design(geometry, Material(200.0, 2700.0), air, Load(_RISE / resistance), flow)


# Meccal's ratings of its PM500 100, in K/W by the speed between the fins in m/s. They are
# second-hand, from database.json in KIKVIESCA/heatsink_fea, and may be calculated and not measured.
# That gives no alloy; we take 6063, heated all over.
RATED_RESISTANCE = _by_speed(
    "5.56 8.89 12.22 15.56 18.89", "0.01315 0.01114 0.01009 0.00945 0.00893"
)
_RATED = PlateFins(200 * MM, 500 * MM, 20 * MM, 126, 80 * MM, 1.5 * MM)
_RATED_RISE = 50.0


def rated_fins(speed: float) -> Design:
    """In a sealed duct."""
    flow = Flow(speed * (_RATED.fins - 1) * _RATED.fin_gap / _RATED.width)
    load = Load(_RATED_RISE / RATED_RESISTANCE[speed])
    return Design(_RATED, Material(201.0, 2700.0), air_at(298.15), load, flow)
