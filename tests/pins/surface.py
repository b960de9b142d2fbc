from solvers.display import MILLIMETRE
from solvers.shapes.box_surface import BoxSurface
from solvers.shapes.surface import Spacing


class PinSurface(BoxSurface):
    def boxes(self):
        return self.sink.boxes()

    def views(self):
        pins = self.sink
        pitch = pins.width / pins.rows
        note = f"{pins.describe()} at a pitch of {MILLIMETRE.show_number(pitch)}"
        spacing = Spacing("pin", pins.pin_size, pitch - pins.pin_size)
        return super().views()._replace(notes=(note,), spacing=spacing)
