"""Natural convection and radiation from a sink that stands free in a large room."""
