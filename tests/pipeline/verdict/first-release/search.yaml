name: search
heat: {power: 20 W, interface_resistance: 0.2 K/W}
air: {temperature: 25 degC}
sink:
  material: al6063
  length: 30 mm
  width: 34 mm
  base_thickness: 3 mm
  fins: [12, 14]
  fin_height: [15 mm, 30 mm]
  fin_thickness: 1 mm
flow: {velocity: 1.5 m/s}
limits: {case_temperature: 70 degC, pressure_drop: 40 Pa}
optimize: {objective: mass, method: cpso, particles: 8, iterations: 5, step: 1 mm, refine: 2}
verify: {domain: channel, mesh: coarse}
