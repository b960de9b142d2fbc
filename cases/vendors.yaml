# A table of made-up sinks for one slot. The model's best four go to CFD.
name: vendors
heat:
  power: 40 W
air:
  temperature: 30 degC
sink:
  length: 60 mm
  width: 50 mm
flow:
  velocity: 2 m/s
limits:
  base_temperature: 60 degC
  pressure_drop: 30 Pa
optimize:
  objective: mass
verify:
  screen: 4
candidates: vendors.csv
