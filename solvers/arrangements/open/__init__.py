"""A sink on a board in a free stream, as a catalogue's curve in LFM usually assumes."""
