# A chip cooler in which a made-up 50 mm fan blows down on the fins (impingement).
name: Fan on top
heat:
  power: 50 W
  source: {length: 25 mm, width: 25 mm}
  interface_resistance: 0.1 K/W
air:
  temperature: 35 degC
sink:
  material: aluminium
  length: 50 mm
  width: 50 mm
  base_thickness: [2 mm, 8 mm]
  fins: [8, 24]
  fin_height: [10 mm, 30 mm]
  fin_thickness: [0.8 mm, 2 mm]
flow:
  arrangement: fan_on_top
  fan:
    curve: [[0 CFM, 34 Pa], [3 CFM, 25 Pa], [6 CFM, 17 Pa], [9 CFM, 11 Pa], [12 CFM, 0 Pa]]
    size: 50 mm
    hub: 24 mm
limits:
  case_temperature: 80 degC
  fin_gap: 1.8 mm
optimize:
  objective: mass
  step: 0.1 mm
  refine: {max_solves: 3}
