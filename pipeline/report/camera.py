"""Off-screen views of a surface. Run as a module, it tests whether this machine can render."""

from typing import Any, NamedTuple

import numpy as np
import pyvista

Vector = tuple[float, float, float]


class View(NamedTuple):
    image: np.ndarray
    marks: np.ndarray  # where the given points fall, as column and row of the image


def photograph(
    surface: Any, eyes: list[Vector], marks: list[Vector], pixels: int, **colouring: Any
) -> list[View]:
    """A parallel projection from each direction in `eyes`, all to one scale, on white."""
    plotter = pyvista.Plotter(off_screen=True, window_size=[pixels, pixels])
    plotter.set_background("white")
    # Mostly ambient light: shading must not carry a colour far from its place on the bar.
    plotter.add_mesh(surface, ambient=0.8, diffuse=0.25, show_scalar_bar=False, **colouring)
    edges = surface.extract_feature_edges(60, boundary_edges=False, manifold_edges=False)
    plotter.add_mesh(edges, color="#30343b", line_width=1, lighting=False)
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
    photograph(pyvista.Cube(), [(1, 1, 1)], [(0, 0, 0)], pixels=64, color="red")
