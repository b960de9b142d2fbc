"""The surface of any shape that is made of boxes."""

from abc import abstractmethod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.shapes.box import Box, Span
from solvers.shapes.surface import Outline, Surface, Views

_INSET = 0.02  # how far a section keeps from the end of a box, as a share of its length


class BoxSurface(Surface):
    @abstractmethod
    def boxes(self) -> list[Box]:
        """The base, and then what stands on it. They touch and do not overlap."""

    def triangles(self) -> NDArray[np.float64]:
        """The outer faces of a grid of cells, so that two triangles share each whole edge."""
        metal = np.array(self.boxes())
        planes = [np.unique(metal[:, axis]) for axis in range(3)]
        filled = np.zeros([len(axis) - 1 for axis in planes], np.int8)
        for box in metal:
            filled[tuple(slice(*at.searchsorted(s)) for at, s in zip(planes, box, strict=True))] = 1

        quads = np.vstack([_outer_faces(filled, axis) for axis in range(3)])
        nodes = quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
        points = np.column_stack([axis[at] for axis, at in zip(planes, nodes.T, strict=True)])
        return points.reshape(-1, 3, 3)

    def exact_solid(self) -> Any:
        from OCP.BOPAlgo import BOPAlgo_BOP, BOPAlgo_FUSE, BOPAlgo_GlueShift
        from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
        from OCP.gp import gp_Pnt
        from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
        from OCP.TopAbs import TopAbs_SOLID
        from OCP.TopExp import TopExp_Explorer

        corners = self.in_export_axes(np.transpose(self.boxes(), (0, 2, 1)))
        base, *others = (
            BRepPrimAPI_MakeBox(gp_Pnt(*low), gp_Pnt(*high)).Shape()
            for low, high in corners.tolist()
        )
        if not others:
            return base
        union = BOPAlgo_BOP()
        union.SetOperation(BOPAlgo_FUSE)
        union.SetGlue(BOPAlgo_GlueShift)  # the boxes only touch, so no faces need be intersected
        union.AddArgument(base)
        for other in others:
            union.AddTool(other)
        union.Perform()
        seamless = ShapeUpgrade_UnifySameDomain(union.Shape())
        seamless.Build()
        return TopExp_Explorer(seamless.Shape(), TopAbs_SOLID).Current()

    def views(self) -> Views:
        boxes = self.boxes()
        front = dict.fromkeys((box.y, box.z) for box in boxes)
        side = dict.fromkeys((box.x, box.z) for box in boxes)
        return Views([_rectangle(*spans) for spans in front], [_rectangle(*s) for s in side])

    def section_across(self, x: float) -> float:
        base, *others = self.boxes()
        starts, ends = np.transpose([box.x for box in others or [base]])
        inset = _INSET * (ends - starts)
        inside = np.clip(x, starts + inset, ends - inset)
        return float(inside[np.argmin(np.abs(inside - x))])


def _outer_faces(filled: np.ndarray, axis: int) -> np.ndarray:
    """The four nodes of each face across this axis, anticlockwise as seen from outside."""
    _, u, v = np.roll(np.eye(3, dtype=int), -axis, axis=0)
    ring = np.array([0 * u, u, u + v, v])
    step = np.diff(filled, axis=axis, prepend=0, append=0)
    ends, starts = np.argwhere(step < 0)[:, None], np.argwhere(step > 0)[:, None]
    return np.vstack([ends + ring, starts + ring[::-1]])


def _rectangle(u: Span, v: Span) -> Outline:
    return [(u[0], v[0]), (u[1], v[0]), (u[1], v[1]), (u[0], v[1])]
