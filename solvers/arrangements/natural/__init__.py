"""No fan: a sink that stands free in a large room, cooled by buoyancy and radiation."""
