heat:
  devices:
    - {name: Q1, power: 6 W, package: TO-220, junction_to_case: 1.2 K/W, at: {along: 12 mm}}
    - {name: D1, power: 3 W, size: {length: 8 mm, width: 8 mm}, junction_limit: 110 degC, at: {along: 32 mm}}
air: {temperature: 35 degC}
sink:
  material: al6063
  length: 40 mm
  width: 24 mm
  base_thickness: 3 mm
  fins: 6
  fin_height: 15 mm
  fin_thickness: 1 mm
flow:
  fan:
    curve: [[0 CFM, 20 Pa], [1 CFM, 12 Pa], [2 CFM, 0 Pa]]
limits: {junction_temperature: 125 degC}
verify: {mesh: coarse, keep_fields: false}
