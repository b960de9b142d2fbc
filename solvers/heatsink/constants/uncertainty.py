"""The constants of the uncertainty of CFD. None is fitted: each is meant to cover, not to match."""

# ruff: noqa: RUF009 (`fitted` and `chosen` make fields, and their defaults are immutable)

from dataclasses import dataclass

from solvers.heatsink.constants.base import ByMesh, Polyline, chosen
from solvers.heatsink.constants.origins import (
    DUCT_MESHES,
    FAN_TRIALS,
    JUDGEMENT,
    MEASURED,
    NATURAL_MESHES,
    OPEN_TRIALS,
    THICK_FINS,
    UNRECORDED,
)


@dataclass(frozen=True, slots=True)
class ForcedUncertainty:
    """An error is a share of the temperature rise or of the pressure drop.

    Re is the channel Reynolds number, and L/D a channel's length over its hydraulic diameter.
    """

    mesh_rise: ByMesh = chosen(ByMesh(0.038, 0.02, 0.013), DUCT_MESHES)
    """The mesh's error in the rise."""
    mesh_drop: ByMesh = chosen(ByMesh(0.075, 0.033, 0.02), DUCT_MESHES)
    """The mesh's error in the drop."""
    mesh_wall_friction: ByMesh = chosen(ByMesh(0.3, 0.15, 0.08), DUCT_MESHES)
    """The mesh's error in the empty duct's friction, whose thin boundary layers get few cells."""
    mesh_nonuniform_factor: float = chosen(1.1, DUCT_MESHES)
    """The factor on `mesh_rise` where heat spreads from a device, or air bypasses the sink."""
    mesh_rise_growth: Polyline = chosen(Polyline((1500, 3200), (1, 1.4)), DUCT_MESHES)
    """The factor on `mesh_rise` against Re, as the boundary layers get thinner."""
    mesh_drop_growth: Polyline = chosen(Polyline((1000, 2300), (1, 2)), DUCT_MESHES)
    """The factor on `mesh_drop` against Re."""
    horseshoe_strength: Polyline = chosen(Polyline((150, 400), (0, 0.6)), DUCT_MESHES)
    """The unresolved cooling by the horseshoe vortex, against Reynolds number on fin thickness."""
    horseshoe_turbulent_factor: float = chosen(0.5, DUCT_MESHES)
    """The factor on that where CFD is turbulent."""
    horseshoe_length: float = chosen(15, DUCT_MESHES)
    """The length of a channel, in gaps, at which that vortex has half its effect."""
    horseshoe_limit: float = chosen(0.09, DUCT_MESHES)
    """The largest error that is allowed for that vortex."""

    transition_hotter: float = chosen(0.13, MEASURED)
    """How much hotter a long channel may be for its unknown turbulence, where CFD is turbulent."""
    transition_hotter_reynolds: float = chosen(3700, MEASURED)
    """The Re from which that holds in full. It starts at `turbulent_gain_beyond_model`."""
    transition_cooler: Polyline = chosen(
        Polyline((1500, 2800, 4000, 5000), (0.0, 0.125, 0.125, 0.10)), MEASURED
    )
    """How much cooler it may be, against Re."""
    transition_length_factor: Polyline = chosen(Polyline((8, 25), (0.6, 1)), UNRECORDED)
    """The factor on both against L/D, since transition matters less in a short channel."""
    transition_drop: Polyline = chosen(Polyline((20, 60), (0.1, 0.2)), UNRECORDED)
    """The error in the drop for the unknown turbulence, against L/D."""
    transition_drop_onset: Polyline = chosen(Polyline((2000, 2600), (0, 1)), UNRECORDED)
    """The factor on that against Re."""
    turbulent_gain_beyond_model: float = chosen(0.06, UNRECORDED)
    """How much more turbulent CFD can gain over laminar flow than the model does."""

    shedding_cooler_onset: float = chosen(350, MEASURED)
    """The Re from which vortex shedding may make cross-cut fins cooler than steady CFD."""
    shedding_cooler_slope: float = chosen(0.22, MEASURED)
    """By how much, per unit of ln(Re/onset)."""
    shedding_cooler_limit: float = chosen(0.37, MEASURED)
    """By how much at most."""
    shedding_drop_onset: float = chosen(700, MEASURED)
    """The Re from which vortex shedding may raise their pressure drop."""
    shedding_drop_slope: float = chosen(0.45, MEASURED)
    """By how much, per unit of ln(Re/onset)."""
    shedding_drop_limit: float = chosen(0.45, MEASURED)
    """By how much at most."""

    channel_rise: float = chosen(0.0035, UNRECORDED)
    """The error in the rise of solving one channel, beyond what the model foresees."""
    channel_model_factor: float = chosen(1.1, UNRECORDED)
    """The factor on what the model foresees of that error."""
    channel_drop: float = chosen(0.01, UNRECORDED)
    """The error in the drop of solving one channel, beyond that of its speed and the side walls."""
    merged_jets_rise: float = chosen(0.025, THICK_FINS)
    """What is added to the first where the jets merge behind fins thicker than their gaps."""
    merged_jets_drop: float = chosen(0.06, THICK_FINS)
    """The same for the drop."""

    open_mesh_factor: float = chosen(1.7, OPEN_TRIALS)
    """The factor on the mesh's errors in open flow, where it must also resolve the bypass."""
    open_domain_rise: float = chosen(0.01, OPEN_TRIALS)
    """The error in the rise for the finite size of the domain in open flow."""
    open_domain_drop: float = chosen(0.02, OPEN_TRIALS)
    """The same for the drop."""
    board_rise: float = chosen(0.6, OPEN_TRIALS)
    """The error in the rise for a board twice as long, per unit of √(νx/V) over the fin height."""
    board_drop: float = chosen(1.4, OPEN_TRIALS)
    """The same for the drop."""

    fan_mesh_hotter: ByMesh = chosen(ByMesh(0.055, 0.045, 0.03), FAN_TRIALS)
    """The least error of the mesh toward hot, with a fan on top or on the end."""
    fan_mesh_cooler: ByMesh = chosen(ByMesh(0.08, 0.065, 0.045), FAN_TRIALS)
    """The same toward cool."""
    fan_mesh_drop: ByMesh = chosen(ByMesh(0.27, 0.15, 0.10), FAN_TRIALS)
    """The same for the drop."""
    swirl_rise: float = chosen(0.03, FAN_TRIALS)
    """The error in the rise for neglecting such a fan's swirl."""
    swirl_drop: float = chosen(0.15, FAN_TRIALS)
    """The same for the drop."""
    weakest_fan: float = chosen(0.75, UNRECORDED)
    """The least pressure of a real axial fan, over that of the assumed curve."""
    strongest_fan: float = chosen(1.6, UNRECORDED)
    """The greatest pressure of a real axial fan, over that of the assumed curve."""

    opposed_buoyancy: float = chosen(1 / 3, JUDGEMENT)
    """The error in the rise per Richardson number: a laminar plate loses 5% at about 0.2."""
    warm_surroundings: float = chosen(0.3, JUDGEMENT)
    """The share of the radiated heat that may be missing, as what the sink faces may be warm."""


@dataclass(frozen=True, slots=True)
class NaturalUncertainty:
    """An error is a share of the temperature rise."""

    mesh_hotter: ByMesh = chosen(ByMesh(0.045, 0.025, 0.017), NATURAL_MESHES)
    """The mesh's error toward hot."""
    mesh_cooler: ByMesh = chosen(ByMesh(0.07, 0.04, 0.027), NATURAL_MESHES)
    """The mesh's error toward cool."""
    sideways_factor: float = chosen(1.5, NATURAL_MESHES)
    """The factor on both for horizontal gaps, whose convection rolls are harder to resolve."""
    bare_plate_factor: float = chosen(2.2, NATURAL_MESHES)
    """The factor on `mesh_cooler` for a bare plate, whose edges lose more heat on a finer mesh."""
    room_hotter: float = chosen(0.01, UNRECORDED)
    """The error toward hot for the room's finite size and the traced radiation."""
    room_cooler: float = chosen(0.015, UNRECORDED)
    """The same toward cool."""
    transition_cooler: float = chosen(0.15, JUDGEMENT)
    """How much cooler the sink may be at transition, since unsteady boundary layers only cool."""
