# Typical of a standard aluminium die. Ask your supplier, and edit or copy this file.
fin_thickness: 1 mm  # a single value is the minimum; a pair is [minimum, maximum]
fin_gap: 1.5 mm
aspect_ratio: 15     # the most fin height over gap
