"""The evidence for still air. Each module remakes its tables of docs/validation/still-air.md."""
