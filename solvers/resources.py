"""Where the Snakefile, templates, example cases and profiles are."""

from pathlib import Path

_BESIDE_PACKAGES = Path(__file__).resolve().parent.parent
_IN_WHEEL = _BESIDE_PACKAGES / "finwright_data"

DATA_ROOT = _IN_WHEEL if _IN_WHEEL.is_dir() else _BESIDE_PACKAGES
TEMPLATES = DATA_ROOT / "templates"
