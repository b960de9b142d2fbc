"""Each module remakes its tables of docs/validation/natural-convection.md."""
