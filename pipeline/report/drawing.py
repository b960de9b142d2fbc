"""Lay out the dimensioned drawing: the front and the side view, to one scale."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from solvers.arrangements import arrangement_of
from solvers.arrangements.base import Direction, Sketch
from solvers.heatsink.design import Design
from solvers.heatsink.devices import Device
from solvers.shapes.base import Solid
from solvers.shapes.box import Box, Span
from solvers.shapes.surface import Outline, Views

# In the units of the SVG, whose y runs down. The rest of its width is for dimensions and arrows.
_VIEWS_WIDTH, _VIEWS_HEIGHT = 310, 150
_BETWEEN, _TOP, _CENTRE = 112, 44, 246
_ARROW, _FAN, _MOST_CLEARANCE = 22, 9, 14


class Mark(NamedTuple):
    kind: str  # its class in the style sheet
    path: str


class Label(NamedTuple):
    kind: str
    x: float
    y: float
    text: str


@dataclass(frozen=True)
class Drawing:
    sink: Solid
    views: Views
    design: Design | None  # None where the record holds only the dimensions
    scale: float  # per metre
    front: Span  # left and right edges
    side: Span
    tip: float  # the y of the sink's highest point
    root: float  # the y of the top of the base
    underside: float

    @property
    def sketch(self) -> Sketch:
        return arrangement_of(self.design).sketch(self.design) if self.design else Sketch(None)

    def along(self, span: Span) -> Span:
        return self.side[0] + span[0] * self.scale, self.side[0] + span[1] * self.scale

    def across(self, span: Span) -> Span:
        middle = sum(self.front) / 2
        return middle + span[0] * self.scale, middle + span[1] * self.scale

    def marks(self) -> list[Mark | Label]:
        """The metal in both views, and everything round it."""
        found: list[Mark | Label] = [
            self._metal(self.views.front, sum(self.front) / 2),
            self._metal(self.views.side, self.side[0]),
        ]
        if self.design and self.design.has_small_source:
            found += [mark for device in self.design.devices for mark in self._device(device)]
        return [*found, *self._duct(), *self._fan(), *self._air(), *self._gravity()]

    def _metal(self, outlines: list[Outline], origin: float) -> Mark:
        def corner(u: float, z: float) -> str:
            return f"{origin + u * self.scale:.2f},{self.root - z * self.scale:.2f}"

        polygons = (" ".join(corner(*point) for point in outline) for outline in outlines)
        return Mark("metal", "".join(f"M{polygon}Z" for polygon in polygons))

    def _device(self, device: Device) -> Iterator[Mark]:
        """In both views: a bar for the heated face, and a frame for the package round it."""
        pad, body = device.footprint, device.outline.footprint
        for start, end in (self.along(pad.x), self.across(pad.y)):
            yield Mark("source", f"M{start:.1f} {self.underside + 2.5:.1f}H{end:.1f}")
        if device.outline_length is not None:
            for span in (self.along(body.x), self.across(body.y)):
                yield Mark("thin package", _rectangle(span, (self.underside, self.underside + 7)))

    def _duct(self) -> list[Mark | Label]:
        """A wide clearance is drawn shorter than it is."""
        if not (self.design and self.sketch.is_ducted):
            return []
        rooms = self.design.flow.top_clearance, self.design.flow.side_clearance
        above, beside = (min(room * self.scale, _MOST_CLEARANCE) + 1.5 for room in rooms)
        roof, (start, end) = self.tip - above, self.side
        left, right = self.front[0] - beside, self.front[1] + beside
        walls = f"M{left} {self.root}V{roof}H{right}V{self.root}M{start - 32} {roof}H{end + 32}"
        floor = f"M{start - 32} {self.root}H{start}M{end} {self.root}h32"
        return [
            Mark("duct", walls + floor),
            Label("air", (start + end) / 2, roof - 5, "air in a duct"),
        ]

    def _fan(self) -> list[Mark | Label]:
        """Against the face where the air enters, and cut short where it would leave the page."""
        sketch = self.sketch
        if not (sketch.fan and sketch.air_enters):
            return []

        def shapes(box: Box) -> str:
            assert sketch.air_enters
            if sketch.air_enters[0]:
                top, bottom = (self.root - z * self.scale for z in box.z[::-1])
                reach = max(top, self.tip - 25), min(bottom, self.underside + 2)
                return _rectangle((self.side[0] - _FAN - 1, self.side[0] - 1), reach)
            views = ((self.along(box.x), self.side), (self.across(box.y), self.front))
            spans = ((max(a, left - 25), min(b, right + 25)) for (a, b), (left, right) in views)
            return "".join(_rectangle(span, (self.tip - _FAN - 1, self.tip - 1)) for span in spans)

        return [Mark("fan", shapes(sketch.fan)), *(Mark("hub", shapes(h)) for h in sketch.hubs)]

    def _air(self) -> list[Mark | Label]:
        """Where it enters and leaves. Natural convection is left to the pictures."""
        sketch, (start, end) = self.sketch, self.side
        if not sketch.air_enters:
            return []
        middle, clear = (self.tip + self.root) / 2, 5 + (_FAN if sketch.fan else 0)
        name = "fan" if sketch.fan else "" if sketch.is_ducted else "free stream"
        if sketch.air_enters[0]:
            levels = [middle] if sketch.fan or sketch.is_ducted else [middle, self.tip - 10]
            found = [_arrow("air", start - clear - _ARROW, y, (1, 0)) for y in levels]
            label = Label("air", start - clear - _ARROW / 2, levels[-1] - 8, name)
        else:
            places = [start + share * (end - start) for share in (0.2, 0.8)]
            found = [_arrow("air", x, self.tip - clear - _ARROW, (0, 1)) for x in places]
            label = Label("air", (start + end) / 2, self.tip - clear - 6, name)
        exits: dict[Direction, tuple[float, float, tuple[int, int]]] = {
            (1, 0, 0): (end + 5, middle, (1, 0)),
            (-1, 0, 0): (start - 5, middle, (-1, 0)),
            (0, 0, 1): (start + 0.7 * (end - start), self.tip - 4, (0, -1)),
        }
        leaving = [_arrow("air leaving", *exits[way]) for way in sketch.air_leaves if way in exits]
        return [*found, label, *leaving]

    def _gravity(self) -> list[Mark | Label]:
        """An arrow over the view in whose plane gravity lies."""
        if not self.sketch.gravity:
            return []
        x, y, z = self.sketch.gravity
        middle, level, way = (
            sum(self.front if y else self.side) / 2 - 22,
            self.tip - 18,
            (x + y, -z),
        )
        tail = middle - way[0] * _ARROW / 2, level - way[1] * _ARROW / 2
        return [_arrow("gravity", *tail, way), Label("start", middle + 16, level + 4, "gravity")]


def lay_out(sink: Solid, design: Design | None) -> Drawing | str:
    """The drawing, or a sentence on why there is none."""
    if not sink.is_possible:  # as the nearest design may be, where a search found no feasible one
        return f"{sink.why_impossible()}, so there is nothing to draw."
    if (views := sink.surface().views()) is None:
        return f"There is no drawing of this shape ({sink.describe()})."
    scale = min(_VIEWS_WIDTH / (sink.width + sink.length), _VIEWS_HEIGHT / sink.height)
    width, length = sink.width * scale, sink.length * scale
    left = _CENTRE - (width + _BETWEEN + length) / 2
    side = left + width + _BETWEEN
    return Drawing(
        sink,
        views,
        design,
        scale,
        front=(left, left + width),
        side=(side, side + length),
        tip=_TOP,
        root=_TOP + (sink.height - sink.base_thickness) * scale,
        underside=_TOP + sink.height * scale,
    )


def _rectangle(x: Span, y: Span) -> str:
    return f"M{x[0]:.2f} {y[0]:.2f}H{x[1]:.2f}V{y[1]:.2f}H{x[0]:.2f}Z"


def _arrow(kind: str, x: float, y: float, way: tuple[int, int]) -> Mark:
    u, v = way
    head = f"m{-6 * u - 4 * v} {-6 * v + 4 * u}l{6 * u + 4 * v} {6 * v - 4 * u}"
    barb = f"l{-6 * u + 4 * v} {-6 * v - 4 * u}"
    return Mark(kind, f"M{x:.1f} {y:.1f}l{_ARROW * u} {_ARROW * v}{head}{barb}")
