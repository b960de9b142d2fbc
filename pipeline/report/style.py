"""The look that pictures and charts share with the page."""

from typing import Any

INK, MUTED, RULE, METAL = "#1c2430", "#5b6675", "#d5dae1", "#c9ced6"
OUTLINE = "#8a8f99"  # visible against both ends of a colour bar
BLUE, ORANGE, FAN = "#1f5fa8", "#d9791a", "#bcd4ee"
VERDICT_COLOURS = {"pass": "#17753f", "fail": "#b3261e", "unverified": "#9a6400"}
TEMPERATURE_COLOURS, SPEED_COLOURS = "plasma", "viridis"

# Laid over matplotlib's defaults, so that a user's own settings change nothing.
STYLE: Any = [
    "default",
    {
        "font.size": 9,
        "text.color": INK,
        "text.parse_math": False,
        "axes.edgecolor": MUTED,
        "axes.labelcolor": INK,
        "axes.linewidth": 0.6,
        "axes.titlesize": 9.5,
        "axes.formatter.useoffset": False,
        "axes.formatter.limits": (-6, 7),
        "axes.axisbelow": True,
        "xtick.color": MUTED,
        "ytick.color": MUTED,
        "grid.color": RULE,
        "grid.linewidth": 0.5,
        "legend.frameon": False,
        "legend.fontsize": 8.5,
        "lines.linewidth": 1.5,
        "lines.markersize": 4.5,
        "axes.titley": 1.0,  # a fixed height spares matplotlib from measuring the labels
        "svg.fonttype": "none",
        "svg.hashsalt": "finwright",
    },
]
