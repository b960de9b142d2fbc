"""The cell sizes that are wanted between two mesh lines on one axis.

They are a smooth function of position and not a list of cells. Meshes of different fineness are
then similar to each other, as Richardson extrapolation needs.
"""

import math
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Stretch:
    """An interval whose cells grow away from both ends. An infinite size sets no limit."""

    start: float
    end: float
    start_size: float
    end_size: float
    growth: float  # a cell's size is that at an end, plus this times its distance from there
    max_size: float = math.inf
    # Whether a curved or oblique face of the metal runs through it. Each cell is then metal or air
    # by its own centre. Otherwise the middle of the stretch decides for all, which is far quicker.
    is_stepped: bool = False

    def size_at(self, position: float) -> float:
        return min(
            self.start_size + self.growth * (position - self.start),
            self.end_size + self.growth * (self.end - position),
            self.max_size,
        )

    def refined_near(self, edge: float, size: float, snap: float) -> list["Stretch"]:
        """With a mesh line on `edge`, if that lies inside, and cells of `size` beside it.

        No line is added within `snap` cells of an end, where it would cut off a sliver.
        """
        margin = snap * min(size, self.end - self.start)
        cuts = [self.start, self.end]
        if self.start + margin < edge < self.end - margin:
            cuts.insert(1, edge)
        sizes = [min(self.size_at(cut), size + self.growth * abs(cut - edge)) for cut in cuts]
        return [
            replace(
                self, start=cuts[i], end=cuts[i + 1], start_size=sizes[i], end_size=sizes[i + 1]
            )
            for i in range(len(cuts) - 1)
        ]


def mirror_image(stretches: list[Stretch]) -> list[Stretch]:
    """Reflected about 0, and again in rising order."""
    return [
        replace(s, start=-s.end, end=-s.start, start_size=s.end_size, end_size=s.start_size)
        for s in reversed(stretches)
    ]
