# Typical of sheet fins set in a grooved base. Ask your supplier, and edit or copy this file.
fin_thickness: [0.5 mm, 3 mm]  # a single value is the minimum; a pair is [minimum, maximum]
fin_gap: 1 mm
aspect_ratio: 60               # the most fin height over gap
