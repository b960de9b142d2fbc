# Six transistors of a converter. The search places them and chooses the fins.
name: converter
heat:
  devices:
    - name: PFC1
      power: 24 W
      junction_to_case: 0.55 K/W
      package: TO-247
      interface_resistance: 0.4 K/W
      at: {along: [10 mm, 190 mm]}
    - name: PFC2
      power: 24 W
      junction_to_case: 0.55 K/W
      package: TO-247
      interface_resistance: 0.4 K/W
      at: {along: [10 mm, 190 mm]}
    - name: Q1
      power: 16 W
      junction_to_case: 0.9 K/W
      package: TO-247
      interface_resistance: 0.4 K/W
      at: {along: [10 mm, 190 mm]}
    - name: Q2
      power: 16 W
      junction_to_case: 0.9 K/W
      package: TO-247
      interface_resistance: 0.4 K/W
      at: {along: [10 mm, 190 mm]}
    - name: SR1
      power: 9 W
      junction_to_case: 1.2 K/W
      junction_limit: 110 degC
      package: TO-247
      interface_resistance: 0.4 K/W
      at: {along: [10 mm, 190 mm]}
    - name: SR2
      power: 9 W
      junction_to_case: 1.2 K/W
      junction_limit: 110 degC
      package: TO-247
      interface_resistance: 0.4 K/W
      at: {along: [10 mm, 190 mm]}
air:
  temperature: 55 degC
sink:
  material: al6063
  length: 200 mm
  width: 50 mm
  base_thickness: [3 mm, 8 mm]
  fins: [6, 14]
  fin_height: [20 mm, 40 mm]
  fin_thickness: [1 mm, 2 mm]
flow:
  volume_flow: 15 m^3/h
limits:
  junction_temperature: 125 degC
  pressure_drop: 40 Pa
  mass: 330 g
  fin_gap: 3 mm
optimize:
  objective: junction_margin
  device_spacing: 3 mm
  step: 0.1 mm
