"""What all arrangements share whose air is driven: by a speed, a volume flow or a fan."""
