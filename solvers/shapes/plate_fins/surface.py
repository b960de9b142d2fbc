"""How plate fins are drawn, cut through in pictures, and exported."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from solvers.display import MILLIMETRE
from solvers.shapes.box import Box
from solvers.shapes.box_surface import BoxSurface
from solvers.shapes.surface import ChannelCopies, CloseUp, Outline, Plane, Spacing, Views

if TYPE_CHECKING:
    from solvers.shapes.plate_fins.geometry import PlateFins

_OFF_A_PLATE = 0.02  # where the air over a bare plate is shown, as a share of its longer side


@dataclass(frozen=True)
class FinSurface(BoxSurface):
    sink: PlateFins

    def boxes(self) -> list[Box]:
        return self.sink.boxes()

    def profile(self) -> list[Outline]:
        """Before any cross-cuts. It runs along the underside, and then back over the fins."""
        half, tip, underside = self.sink.width / 2, self.sink.fin_height, -self.sink.base_thickness
        fins = [
            corner
            for left, right in reversed(self.sink.fin_spans())
            for corner in ((right, 0.0), (right, tip), (left, tip), (left, 0.0))
        ]
        top = fins[1:-1] or [(half, 0.0), (-half, 0.0)]
        return [[(-half, underside), (half, underside), *top]]

    def views(self) -> Views:
        sink, mm, side = self.sink, MILLIMETRE.show_number, super().views().side
        if not sink.fins:
            return Views(self.profile(), side, ("A bare plate",))
        notes = [f"{sink.fins} fins at a pitch of {mm(sink.pitch)}"]
        if sink.cross_cuts:
            cuts = f"{sink.cross_cuts} cut{'s' if sink.cross_cuts > 1 else ''}"
            notes += [f"{cuts} of {mm(sink.cut_width)}, leaving strips of {mm(sink.strip_length)}"]
        spacing = Spacing("fin", sink.fin_thickness, sink.fin_gap)
        return Views(self.profile(), side, tuple(notes), spacing)

    @property
    def is_prismatic(self) -> bool:
        return not self.sink.cross_cuts

    def section_along(self) -> Plane:
        if not self.sink.fins:
            return super().section_along()
        return Plane(self.sink.pitch / 2 if self.sink.fins % 2 else 0.0, "along the middle gap")

    def section_above_base(self) -> Plane:
        if self.sink.fins:
            return Plane(self.sink.fin_height / 2, "at half the fin height")
        above = _OFF_A_PLATE * max(self.sink.length, self.sink.width)
        return Plane(above, f"{MILLIMETRE.show(above, 2)} off the plate")

    def close_up(self) -> CloseUp | None:
        """The three middle gaps, with the four fins that bound them."""
        if not self.sink.fins:
            return None
        middle = self.section_along().position
        reach = 1.5 * self.sink.pitch + self.sink.fin_thickness / 2
        return CloseUp((middle - reach, middle + reach), "Fin roots")

    def channel_copies(self) -> ChannelCopies:
        centres = [(left + right) / 2 for left, right in self.sink.fin_spans()]
        return ChannelCopies(centres, "half a fin and half a gap")
