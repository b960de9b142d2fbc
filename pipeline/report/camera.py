"""Off-screen views of a surface. Run as a module, it tests whether this machine can render."""

from typing import Any, NamedTuple

import numpy as np
import pyvista

Vector = tuple[float, float, float]
_SHADE = 0.55


class View(NamedTuple):
    image: np.ndarray
    marks: np.ndarray  # where the given points fall, as column and row of the image


def photograph(
    surface: Any, eyes: list[Vector], marks: list[Vector], pixels: int, **colouring: Any
) -> list[View]:
    """A parallel projection from each direction in `eyes`, on white.

    The cell array `shaded` says which faces are darkened.
    """
    plotter = pyvista.Plotter(off_screen=True, window_size=[pixels, pixels])
    plotter.set_background("white")
    # No lamps: outside the shade, a colour is exactly that of the colour bar.
    for is_shaded, brightness in ((False, 1.0), (True, _SHADE)):
        part = surface.remove_cells(surface["shaded"] != is_shaded)
        if part.n_cells:
            light = {"ambient": brightness, "diffuse": 0.0}
            plotter.add_mesh(part, show_scalar_bar=False, **light, **colouring)
    edges = surface.extract_feature_edges(60, boundary_edges=False, manifold_edges=False)
    plotter.add_mesh(edges, color="#d8dbe6", line_width=1, lighting=False)
    plotter.disable_anti_aliasing()  # slow in software; the image is scaled down instead
    plotter.enable_parallel_projection()
    centre, size = np.array(surface.center), surface.length
    views = []
    for eye in eyes:
        toward = np.array(eye) / np.linalg.norm(eye)
        plotter.camera_position = [centre + 2 * size * toward, centre, (0, 0, 1)]
        plotter.camera.parallel_scale = size / 2
        plotter.camera.clipping_range = (size, 3 * size)
        plotter.render()
        image = np.array(plotter.screenshot(return_img=True))
        if image.min() == image.max():
            raise RuntimeError("the rendered image is blank")
        right = np.cross((0, 0, 1), toward)
        right /= np.linalg.norm(right)
        screen = np.array([right, np.cross(right, toward)]).T
        views.append(View(image, ((np.array(marks) - centre) @ screen / size + 0.5) * pixels))
    plotter.close()
    return views


if __name__ == "__main__":
    cube = pyvista.Cube()
    cube.cell_data["shaded"] = np.zeros(cube.n_cells, bool)
    photograph(cube, [(1, 1, 1)], [(0, 0, 0)], pixels=64, color="red")
