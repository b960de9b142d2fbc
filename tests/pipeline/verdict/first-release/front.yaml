name: front
heat: {power: 20 W}
air: {temperature: 25 degC}
sink:
  material: copper
  length: 30 mm
  width: 34 mm
  base_thickness: 3 mm
  fins: 12
  fin_height: [15 mm, 30 mm]
  fin_thickness: 1 mm
flow: {velocity: 2 m/s}
optimize:
  method: cpso
  particles: 8
  iterations: 5
  front: {objectives: [thermal_resistance, mass], points: 3, verify: 1}
