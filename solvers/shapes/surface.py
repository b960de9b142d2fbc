"""What drawings and exports ask of a shape."""


class Surface:
    pass
