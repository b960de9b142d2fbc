"""Where the Snakefile, templates, example cases and profiles are."""

from pathlib import Path

PACKAGES_ROOT = Path(__file__).resolve().parent.parent
_IN_WHEEL = PACKAGES_ROOT / "finwright_data"

DATA_ROOT = _IN_WHEEL if _IN_WHEEL.is_dir() else PACKAGES_ROOT
TEMPLATES = DATA_ROOT / "templates"
