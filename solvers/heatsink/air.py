"""Properties of dry air, by the formulas of the U.S. Standard Atmosphere (1976)."""

from solvers.heatsink.design import Air, Real

SEA_LEVEL_PRESSURE = 101_325.0  # Pa
GAS_CONSTANT = 287.053  # J/(kg K)


def pressure_at(altitude: Real) -> Real:
    """Pressure in Pa at an altitude in m. Exact to 11 km, and within 2% to 13 km."""
    return SEA_LEVEL_PRESSURE * (1 - 0.0065 * altitude / 288.15) ** 5.25588


def air_at(temperature: Real, altitude: Real = 0.0) -> Air:
    """Air at a temperature in K and an altitude in m. Within 2% from 200 K to 500 K.

    The altitude sets the pressure alone: the temperature is that of the inlet.
    """
    density = pressure_at(altitude) / (GAS_CONSTANT * temperature)
    viscosity = 1.458e-6 * temperature**1.5 / (temperature + 110.4)  # Sutherland's law
    conductivity = 2.64638e-3 * temperature**1.5 / (temperature + 245.4 * 10 ** (-12 / temperature))
    # A parabola through tabulated values; it rises by only 2% over the range.
    specific_heat = 1006.0 + 4.0e-4 * (temperature - 255.0) ** 2
    return Air(
        temperature=temperature,
        conductivity=conductivity,
        density=density,
        kinematic_viscosity=viscosity / density,
        prandtl=viscosity * specific_heat / conductivity,
    )
