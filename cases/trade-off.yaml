# The trade-off between thermal resistance and pumping power (a Pareto front).
name: trade-off
heat:
  power: 30 W
air:
  temperature: 25 degC
sink:
  material: al6063
  length: 50 mm
  width: 50 mm
  base_thickness: 3 mm
  fins: [10, 30]
  fin_height: [20 mm, 40 mm]
  fin_thickness: [0.5 mm, 1.5 mm]
flow:
  velocity: [1 m/s, 4 m/s]
limits:
  fin_gap: 1.2 mm
optimize:
  front: {objectives: [thermal_resistance, pumping_power], points: 10, verify: 3}
verify:
  domain: channel
