"""Hashes that tell whether earlier work still holds."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from solvers.resources import DATA_ROOT, PACKAGES_ROOT


def digest_of_files(paths: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in paths:
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def digest_of_sources(*parts: str) -> str:
    """Of the program's own files, so that an upgrade never serves what older code computed."""
    paths: list[Path] = []
    for part in parts:
        root = (DATA_ROOT if part.startswith("templates") else PACKAGES_ROOT) / part
        paths += sorted(root.rglob("*")) if root.is_dir() else [root]
    return digest_of_files(p for p in paths if p.is_file() and "__pycache__" not in p.parts)
