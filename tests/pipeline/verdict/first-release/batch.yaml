name: batch
heat: {power: 10 W}
air: {temperature: 25 degC}
sink: {material: al6063, length: 20 mm, width: 34 mm, base_thickness: 2 mm, fin_thickness: 1 mm}
flow: {velocity: 1 m/s}
limits: {base_temperature: 100 degC}
verify: {mesh: study, screen: 1}
candidates: batch.csv
