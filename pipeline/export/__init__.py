"""The CAD files of a design, and its solved fields."""
