"""What all arrangements of forced convection share, with a speed, a volume flow or a fan."""
