"""What a run does, one module or small package for each stage."""
