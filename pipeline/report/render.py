"""Off-screen views of a surface. Run as a module, it tests whether this machine can render."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pyvista

_SHADE = 0.55
PIXELS = 1000


class View(NamedTuple):
    image: np.ndarray
    centre: np.ndarray
    axes: np.ndarray  # a step along x, y and z, in columns and rows

    def locate(self, points: Any) -> np.ndarray:
        """Where points fall in the image, as column and row."""
        return (np.asarray(points) - self.centre) @ self.axes + PIXELS / 2


@cache
def _plotter() -> Any:
    """Shared, because opening its window and compiling its shaders takes most of the time."""
    plotter = pyvista.Plotter(off_screen=True, window_size=[PIXELS, PIXELS], lighting="none")
    plotter.set_background("white")
    plotter.disable_anti_aliasing()  # slow in software; the image is scaled down instead
    plotter.enable_parallel_projection()
    return plotter


def render_views(surface: Any, eyes: list[Any], up: Any, **colouring: Any) -> list[View]:
    """A parallel projection from each direction in `eyes`, on white.

    The cell array `shaded` says which faces are darkened.
    """
    plotter = _plotter()
    plotter.renderer.clear_actors()
    # There are no lights, so that an unshaded face has exactly the colour of the colour bar.
    for is_shaded, brightness in ((False, 1.0), (True, _SHADE)):
        part = surface.remove_cells(surface["shaded"] != is_shaded)
        if part.n_cells:
            light = {"ambient": brightness, "diffuse": 0.0}
            plotter.add_mesh(part, show_scalar_bar=False, render=False, **light, **colouring)
    edges = surface.extract_feature_edges(60, boundary_edges=False, manifold_edges=False)
    plotter.add_mesh(edges, color="#d8dbe6", line_width=1, lighting=False, render=False)
    centre, size = np.array(surface.center), surface.length
    views = []
    for eye in eyes:
        toward = np.array(eye) / np.linalg.norm(eye)
        camera = plotter.camera
        camera.position, camera.focal_point, camera.up = centre + 2 * size * toward, centre, up
        camera.parallel_scale, camera.clipping_range = size / 2, (size, 3 * size)
        plotter.render()
        image = np.array(plotter.screenshot(return_img=True))
        if image.min() == image.max():
            raise RuntimeError("the rendered image is blank")
        right = np.cross(up, toward)
        right /= np.linalg.norm(right)
        screen = np.array([right, np.cross(right, toward)]).T
        views.append(View(image, centre, screen * PIXELS / size))
    return views


def render_test_cube() -> None:
    cube = pyvista.Cube()
    cube.cell_data["shaded"] = np.arange(cube.n_cells) > 2
    cube.point_data["T"] = cube.points[:, 0]
    render_views(cube, [(1, 1, 1)], (0, 0, 1), scalars="T", cmap="plasma")


if __name__ == "__main__":
    render_test_cube()
