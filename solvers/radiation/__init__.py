"""Grey, diffuse radiation from the sink to black surroundings at the air's temperature."""
