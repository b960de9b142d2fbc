# Typical of fins cut and raised from one block. Ask your supplier, and edit or copy this file.
fin_thickness: [0.2 mm, 1.2 mm]  # a single value is the minimum; a pair is [minimum, maximum]
fin_gap: 0.5 mm
aspect_ratio: 50                 # the most fin height over gap
