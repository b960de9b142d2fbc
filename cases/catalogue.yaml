# Made-up catalogue parts, known only by their ratings, against two custom sinks.
name: catalogue
heat:
  power: 25 W
  source: {length: 20 mm, width: 16 mm}
  interface_resistance: 0.4 K/W
  junction_to_case: 0.8 K/W
air:
  temperature: 45 degC
sink:
  material: al6063
  length: 45 mm
  width: 40 mm
  base_thickness: 4 mm
  fin_thickness: 1.2 mm
flow:
  arrangement: open
  velocity: 400 LFM
limits:
  junction_temperature: 125 degC
optimize:
  objective: junction_margin
verify:
  screen: 1
candidates: catalogue.csv
