# A skived copper sink on a small die, with a made-up 60 mm fan in a chassis.
name: CPU cooler
heat:
  power: 95 W
  source: {length: 18 mm, width: 18 mm}
  interface_resistance: 0.08 K/W
air:
  temperature: 35 degC
sink:
  material: copper
  length: 70 mm
  width: 60 mm
  base_thickness: [2 mm, 8 mm]
  fins: [10, 40]
  fin_height: [20 mm, 45 mm]
  fin_thickness: [0.3 mm, 1 mm]
flow:
  fan:
    curve: cpu-fan.csv
    system_loss: {pressure: 10 Pa, flow: 20 CFM}
limits:
  case_temperature: 85 degC
  mass: 450 g
  height: 45 mm
  fin_gap: 1.5 mm
  process: skived
optimize:
  objective: thermal_resistance
  step: 0.1 mm
