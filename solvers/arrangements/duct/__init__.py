"""The sink in a straight duct, sealed or with clearance."""
