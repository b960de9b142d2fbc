# The published problem of Shih and Liu, and of Alrasheed's thesis: least entropy.
name: reference
heat:
  power: 30 W
air:
  temperature: 298 K
  conductivity: 0.0267 W/(m*K)
  density: 1.177 kg/m^3
  kinematic_viscosity: 1.6e-5 m^2/s
  prandtl: 0.707
sink:
  length: 50 mm
  width: 50 mm
  base_thickness: 2 mm
  conductivity: 200 W/(m*K)
  fins: [2, 40]
  fin_height: [25 mm, 140 mm]
  fin_thickness: [0.2 mm, 2.5 mm]
flow:
  velocity: [0.5 m/s, 40 m/s]
limits:
  base_temperature: 70 degC
  fin_gap: [1 mm, 5 mm]
  aspect_ratio: 194
optimize:
  model: ntu
  objective: entropy
  method: [cpso, pso-ts]
  seed: 1
verify:
  domain: auto
  mesh: standard
