from dataclasses import replace

import numpy as np
import pytest

from solvers.heatsink.air import air_at, pressure_at


# Incropera and DeWitt, table A.4.
@pytest.mark.parametrize(
    ("temperature", "specific_heat", "viscosity", "conductivity", "prandtl"),
    [
        (200, 1007, 132.5e-7, 18.1e-3, 0.737),
        (250, 1006, 159.6e-7, 22.3e-3, 0.720),
        (300, 1007, 184.6e-7, 26.3e-3, 0.707),
        (350, 1009, 208.2e-7, 30.0e-3, 0.700),
        (400, 1014, 230.1e-7, 33.8e-3, 0.690),
        (500, 1030, 270.1e-7, 40.7e-3, 0.684),
    ],
)
def test_properties_match_the_table(temperature, specific_heat, viscosity, conductivity, prandtl):
    air = air_at(temperature)
    assert air.specific_heat == pytest.approx(specific_heat, rel=0.002)
    assert air.kinematic_viscosity * air.density == pytest.approx(viscosity, rel=0.02)
    assert air.conductivity == pytest.approx(conductivity, rel=0.02)
    assert air.prandtl == pytest.approx(prandtl, rel=0.02)


# The International Standard Atmosphere, by geopotential altitude.
@pytest.mark.parametrize(
    ("altitude", "temperature", "pressure", "density"),
    [
        (0, 288.15, 101_325, 1.2250),
        (1000, 281.65, 89_875, 1.1116),
        (5000, 255.65, 54_020, 0.7361),
        (11_000, 216.65, 22_632, 0.3639),
    ],
)
def test_altitude_follows_the_standard_atmosphere(altitude, temperature, pressure, density):
    assert pressure_at(altitude) == pytest.approx(pressure, rel=1e-4)
    assert air_at(temperature, altitude).density == pytest.approx(density, rel=2e-4)


def test_pressure_stays_close_above_the_tropopause():
    assert pressure_at(13_000) == pytest.approx(16_510, rel=0.02)


def test_arrays_obey_the_ideal_gas_law():
    cold, hot = air_at(np.array([250.0, 500.0])).density
    assert cold / hot == pytest.approx(2)


def test_warmed_air_is_the_air_of_that_temperature():
    warmed, direct = air_at(300.0, 1500.0).warmed_to(400.0), air_at(400.0, 1500.0)
    for name in ("density", "kinematic_viscosity", "conductivity"):
        assert getattr(warmed, name) == pytest.approx(getattr(direct, name))


@pytest.mark.parametrize("name", ["density", "kinematic_viscosity", "conductivity"])
def test_a_property_that_the_study_gives_stays_constant(name):
    air = replace(air_at(300.0), held=(name,))
    assert getattr(air.warmed_to(400.0), name) == getattr(air, name)
    assert air.warmed_to(400.0).specific_heat == pytest.approx(air.specific_heat)
