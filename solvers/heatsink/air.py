"""Properties of dry air, by the formulas of the U.S. Standard Atmosphere (1976)."""

from dataclasses import dataclass

from solvers.real import Real

SEA_LEVEL_PRESSURE = 101_325.0  # Pa
GAS_CONSTANT = 287.053  # J/(kg K)
GRAVITY = 9.81  # m/s²

PROPERTIES = ("conductivity", "density", "kinematic_viscosity", "prandtl")


@dataclass(frozen=True, slots=True)
class Air:
    """Air at one temperature. A design's is that of its inlet or its room."""

    temperature: Real
    conductivity: Real
    density: Real
    kinematic_viscosity: Real
    prandtl: Real
    held: tuple[str, ...] = PROPERTIES  # given by the study, and so the same at any temperature

    @property
    def specific_heat(self) -> Real:
        return self.prandtl * self.conductivity / (self.density * self.kinematic_viscosity)

    @property
    def dynamic_viscosity(self) -> Real:
        return self.density * self.kinematic_viscosity

    @property
    def pressure(self) -> Real:
        return self.density * GAS_CONSTANT * self.temperature

    def warmed_to(self, temperature: Real) -> "Air":
        """The same air at the same pressure. Its specific heat is kept constant, which errs hot."""
        held, before = self.held, self.temperature
        density = self.density if "density" in held else self.density * before / temperature
        conductivity, viscosity = self.conductivity, self.kinematic_viscosity
        if "conductivity" not in held:
            conductivity = conductivity * _conductivity(temperature) / _conductivity(before)
        if "kinematic_viscosity" not in held:
            ratio = _viscosity(temperature) / _viscosity(before)
            viscosity = self.dynamic_viscosity * ratio / density
        prandtl = self.specific_heat * density * viscosity / conductivity
        return Air(temperature, conductivity, density, viscosity, prandtl, held)


def pressure_at(altitude: Real) -> Real:
    """Pressure in Pa at an altitude in m. Exact to 11 km, and within 2% to 13 km."""
    return SEA_LEVEL_PRESSURE * (1 - 0.0065 * altitude / 288.15) ** 5.25588


def air_at(temperature: Real, altitude: Real = 0.0) -> Air:
    """Air at a temperature in K and an altitude in m. Within 2% from 200 K to 500 K.

    The altitude sets the pressure alone: the temperature is that of the inlet.
    """
    density = pressure_at(altitude) / (GAS_CONSTANT * temperature)
    viscosity, conductivity = _viscosity(temperature), _conductivity(temperature)
    # A parabola through tabulated values; it rises by only 2% over the range.
    specific_heat = 1006.0 + 4.0e-4 * (temperature - 255.0) ** 2
    return Air(
        temperature=temperature,
        conductivity=conductivity,
        density=density,
        kinematic_viscosity=viscosity / density,
        prandtl=viscosity * specific_heat / conductivity,
        held=(),
    )


def _viscosity(temperature: Real) -> Real:
    """Sutherland's law."""
    return 1.458e-6 * temperature**1.5 / (temperature + 110.4)


def _conductivity(temperature: Real) -> Real:
    return 2.64638e-3 * temperature**1.5 / (temperature + 245.4 * 10 ** (-12 / temperature))
