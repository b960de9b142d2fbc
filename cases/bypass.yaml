# A small sink in a card slot, where much of the air bypasses the fins.
name: bypass
heat:
  power: 15 W
air:
  temperature: 30 degC
sink:
  material: al6063
  length: 40 mm
  width: 40 mm
  base_thickness: 3 mm
  fins: [5, 20]
  fin_height: 22 mm
  fin_thickness: [0.8 mm, 2 mm]
flow:
  velocity: 400 LFM
  clearance: {top: 6 mm, side: 10 mm}
limits:
  base_temperature: 75 degC
optimize:
  objective: thermal_resistance
  step: 0.1 mm
