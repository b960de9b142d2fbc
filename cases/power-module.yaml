# The lightest sink that keeps a power module under its temperature limit.
name: power module
heat:
  power: 120 W
  source: {length: 60 mm, width: 35 mm}
air:
  temperature: 40 degC
  altitude: 1000 m
sink:
  material: al6063
  length: [60 mm, 120 mm]
  width: 60 mm
  base_thickness: [2 mm, 10 mm]
  fins: [8, 24]
  fin_height: [15 mm, 50 mm]
  fin_thickness: [0.8 mm, 2.5 mm]
flow:
  volume_flow: 22 m^3/h
limits:
  base_temperature: 85 degC
  pressure_drop: 60 Pa
  fin_gap: 2 mm
optimize:
  objective: mass
  refine: {max_solves: 5}  # correct the model with CFD and search again
