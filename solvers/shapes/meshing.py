"""What the mesh asks of a shape."""


class Meshing:
    pass
