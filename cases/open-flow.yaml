# A sink on a chip in a free stream, where the air can flow around it.
name: open-flow
heat:
  power: 18 W
  source: {length: 20 mm, width: 20 mm}
air:
  temperature: 35 degC
sink:
  material: al6063
  length: 35 mm
  width: 35 mm
  base_thickness: 3 mm
  fins: [4, 20]  # the best sink has far fewer than it would have in a duct
  fin_height: 20 mm
  fin_thickness: [0.8 mm, 2 mm]
flow:
  arrangement: open
  velocity: 400 LFM
limits:
  base_temperature: 80 degC
optimize:
  objective: thermal_resistance
  step: 0.1 mm
