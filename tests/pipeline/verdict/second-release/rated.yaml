heat: {power: 10 W, junction_to_case: 1 K/W}
air: {temperature: 40 degC}
sink: {thermal_resistance: 3 K/W}
flow: {arrangement: still}
limits: {junction_temperature: 125 degC}
