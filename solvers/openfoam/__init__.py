"""Conjugate heat transfer in OpenFOAM: find it, lay out a mesh, write a case, run, read."""
