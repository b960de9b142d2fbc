# The lightest anodized sink that cools a 20 W regulator by natural convection.
name: fanless regulator
heat:
  power: 20 W
  source: {length: 20 mm, width: 16 mm}
air:
  temperature: 35 degC
sink:
  material: al6063
  finish: anodized
  length: [50 mm, 120 mm]
  width: [50 mm, 100 mm]
  base_thickness: [3 mm, 6 mm]
  fins: [4, 14]
  fin_height: [15 mm, 40 mm]
  fin_thickness: 1.5 mm
flow:
  arrangement: still
  orientation: vertical
limits:
  base_temperature: 85 degC
optimize:
  objective: mass
  refine: {max_solves: 3}
