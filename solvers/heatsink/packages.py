"""Common power packages: the nominal outline of the mounting face, in m, without the leads."""

# The short side first. TO-3 is a diamond, and stands here as a rectangle of about its area.
PACKAGES = {
    "TO-3": (0.022, 0.028),
    "TO-3P": (0.0156, 0.020),
    "TO-126": (0.008, 0.011),
    "TO-218": (0.015, 0.020),
    "TO-220": (0.010, 0.015),
    "TO-247": (0.016, 0.021),
    "TO-252": (0.0061, 0.0066),
    "TO-263": (0.009, 0.010),
    "TO-264": (0.020, 0.026),
    "SOT-227": (0.025, 0.038),
}

# The rest of the face is plastic or a screw hole, and passes little heat through an interface.
METAL_SHARE = 0.6
