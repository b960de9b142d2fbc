"""What every arrangement of the air answers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import ClassVar, NamedTuple

from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction, Performance, Results
from solvers.openfoam.case import Case
from solvers.openfoam.uncertainty import Error
from solvers.real import Real
from solvers.shapes.base import Shape, Solid
from solvers.shapes.box import Box

Direction = tuple[int, int, int]  # in the axes of solvers.shapes.box


class Caveat(NamedTuple):
    """A warning that a design strains what the model or the CFD case assumes."""

    text: str
    blocks_verdict: bool = False


class RangeCheck(NamedTuple):
    """Whether designs lie in a model's range of validity. Its values may be a batch's arrays."""

    judge: Callable[..., Iterator[Caveat]]  # is given the plain values of one design
    values: tuple[Real, ...]


class Sketch(NamedTuple):
    """What a drawing shows round the sink."""

    air_enters: Direction | None  # its direction as it arrives; None in natural convection
    air_leaves: tuple[Direction, ...] = ()
    gravity: Direction | None = None
    is_ducted: bool = False  # with the clearances of the design's flow
    # These are flat along the axis of `air_enters`, and lie on the sink's face.
    fan: Box | None = None  # the extent of the frames
    hubs: tuple[Box, ...] = ()  # the square round each


class Arrangement(ABC):
    drives: ClassVar[tuple[str, ...]]  # of velocity, volume_flow and fan; none if natural
    models: ClassVar[tuple[str, ...]]  # the first is the default
    takes: ClassVar[tuple[str, ...]] = ()  # which of clearance and fan_hub it has a use for

    @abstractmethod
    def predict(
        self, design: Design, model: str | None = None, correction: Correction | None = None
    ) -> Performance:
        """By the analytic model. Fields of the design may be arrays."""

    @abstractmethod
    def case(self, design: Design, domain: str, fineness: float) -> Case:
        """The CFD domain with its boundaries and symmetries."""

    def takes_shape(self, shape: Shape) -> bool:
        """Whether it has a CFD case for this shape. This takes no arrays.

        A rated sink has no metal to mesh. Forced convection needs fins or pins to flow between.
        """
        if not isinstance(shape, Solid):
            return False
        is_bare_plate = shape.height <= shape.base_thickness
        return not (is_bare_plate and self.drives)

    def repeats(self, design: Design) -> bool:
        """Whether the air and the heat are the same all across the sink.

        The `channel` domain needs that, and a shape whose `Meshing` has a `channel`.
        """
        return False

    def inlet_area(self, design: Design) -> float | None:
        """Volume flow over velocity. None in natural convection."""
        return None

    @abstractmethod
    def mesh_error(self, mesh: str, model: Performance) -> Error:
        """The typical error of one mesh level. A search asks this of arrays."""

    def physical_errors(self, model: Performance) -> dict[str, Error]:
        """The errors that no mesh removes, by their labels. A search asks this of arrays."""
        return {}

    def domain_errors(self, domain: str, model: Performance) -> dict[str, Error]:
        """The errors from what the solved domain leaves out of the sink and its surroundings."""
        return {}

    def knock_on_errors(self, design: Design, total: Error) -> dict[str, Error]:
        """The errors that follow from all the others, as a fan's flow does from the drop."""
        return {}

    @abstractmethod
    def range_checks(self, results: Results, model: str) -> list[RangeCheck]:
        """`results` are CFD's if there are any, and else the named model's. They may be arrays."""

    def caveats(self, design: Design, results: Results, model: str) -> Iterator[Caveat]:
        """Of one design: what its range checks find, and whatever else the arrangement knows."""
        for judge, values in self.range_checks(results, model):
            yield from judge(*values)

    def statements(self, design: Design, results: Results) -> list[str]:
        """Plain facts about these results, which are no warnings."""
        return []

    @abstractmethod
    def summary(self, design: Design) -> str:
        """A few words, such as "sealed duct, 2 m/s imposed"."""

    @abstractmethod
    def assumptions(self, design: Design) -> list[str]:
        """Sentences on what model and CFD both take for granted."""

    @abstractmethod
    def sketch(self, design: Design) -> Sketch: ...

    def alternatives(self, design: Design) -> dict[str, Design]:
        """The same sink finished or mounted otherwise, by a label for each."""
        return {}
