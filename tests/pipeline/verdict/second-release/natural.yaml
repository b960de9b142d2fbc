heat: {power: 4 W}
air: {temperature: 25 degC}
sink:
  material: al6063
  finish: anodized
  length: 50 mm
  width: 30 mm
  base_thickness: 2 mm
  fins: [3, 5]
  fin_height: 15 mm
  fin_thickness: 1 mm
flow: {arrangement: still, orientation: vertical}
limits: {base_temperature: 100 degC}
optimize: {objective: thermal_resistance}
verify: {mesh: coarse, keep_fields: false}
