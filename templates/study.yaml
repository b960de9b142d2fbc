# A Finwright study. To see how it is read:  finwright check study.yaml
# To run it:                                 finwright run study.yaml --out results
# Every quantity carries its unit. A single value is fixed. The search chooses within [low, high].
name: my-heat-sink

heat:
  power: 30 W
  # source: {length: 20 mm, width: 20 mm}  # the heated area, centred; by default the whole base
  # package: TO-220                        # or a package, whose metal pad is the heated area
  # interface_resistance: 0.1 K/W          # from case to base; or a layer: 0.5 mm at 3 W/mK
  # junction_to_case: 0.5 K/W              # from the datasheet
  # devices:                               # for several devices, in place of power and source
  #   - {name: Q1, power: 20 W, package: TO-247, at: {along: 14 mm}}
  #   - {name: D1, power: 10 W, size: 10 x 15 mm, at: {along: 36 mm, across: 5 mm}}

air:
  temperature: 25 degC                     # at the inlet, or in the room
  # altitude: 1500 m

sink:
  material: al6063                         # or al6061, al1050, copper, ...
  length: 50 mm                            # along the fins
  width: 50 mm
  base_thickness: 3 mm
  fins: [8, 30]                            # the number of fins; or give fin_gap: 2 mm
  fin_height: [15 mm, 40 mm]               # above the base
  fin_thickness: [0.5 mm, 2 mm]
  # finish: anodized                       # or bare, painted; matters most when there is no fan
  # cross_cuts: {count: 4, width: 2 mm}    # slots across the fins

flow:
  arrangement: duct                        # or open, fan_on_end, fan_on_top. For natural
                                           #   convection, write still and remove velocity.
  velocity: [1 m/s, 3 m/s]                 # upstream of the sink. Instead, you can give
                                           #   volume_flow: 10 CFM, or
                                           #   fan: {curve: fan.csv}, or
                                           #   fan: {max_flow: 30 CFM, max_pressure: 3 mmH2O}
  # clearance: {top: 5 mm, side: 2 mm}     # space in the duct where air can bypass the fins
  # orientation: vertical                  # or fins_up, sideways, fins_down; only with still

limits:
  base_temperature: 70 degC                # the maximum, at the base's hottest point
  fin_gap: 1 mm                            # the minimum, or [minimum, maximum]
  # junction_temperature: 125 degC
  # pressure_drop: 50 Pa
  # mass: 150 g
  # height: 40 mm                          # of base and fins together
  # process: skived                        # manufacturing limits; or extruded, bonded

optimize:
  objective: entropy                       # balances cooling against pumping power. Or choose
                                           #   thermal_resistance, mass, volume, pumping_power
                                           #   or junction_margin.
  # step: 0.1 mm                           # round the searched lengths to multiples of this
  # refine: true                           # correct the model with CFD and search again

verify:
  mesh: standard                           # or coarse, fine; study solves all three

# To verify a table of your own designs instead of searching, name its file:
# candidates: candidates.csv
