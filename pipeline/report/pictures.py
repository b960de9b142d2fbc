"""Draw the first-ranked design's fields in a child process, so that a crash loses nothing else."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any

from pipeline.export.fields import why_no_fields
from pipeline.report.guard import attempt
from pipeline.storage import files, outputs
from solvers.resources import PACKAGES_ROOT

SINK, SECTION, VELOCITY, BASE = outputs.PICTURE_NAMES
TITLES = {
    BASE: "The base from below",
    SINK: "Temperature of the sink",
    SECTION: "Temperature cross-section",
    VELOCITY: "Air speed",
}
_WINDOWS = {"EGL": "vtkEGLRenderWindow", "OSMesa": "vtkOSOpenGLRenderWindow"}
_TIMEOUT = 240  # seconds, for each renderer
_PROBE_TIMEOUT = 60
_REMEDY = "Drawing without a display needs EGL or OSMesa (on Debian: libegl1 or libosmesa6)."
_DRAWING_MODULE = "pipeline.report.picture_process"
_waiting: "dict[tuple[str, str], subprocess.Popen[str]]" = {}  # by module and window


def warm_up() -> None:
    """Start the child process before the result is ready. It ends when this process does."""
    key = _DRAWING_MODULE, next(iter(_WINDOWS.values()))
    if key not in _waiting:
        _waiting[key] = _start(*key)


def draw_pictures(out: Path, result: dict[str, Any] | None = None) -> None:
    lead = (result or files.read_json(out / outputs.RESULT))["designs"][0]
    index = out / outputs.PICTURES
    index.parent.mkdir(parents=True, exist_ok=True)
    outputs.clear_indexed(index, outputs.PICTURE_NAMES)

    reason, fault = attempt(lambda: why_no_fields(out, lead) or _draw_in_child(out, lead))
    reason = reason or fault
    drawn = [
        {"file": name, "title": title}
        for name, title in TITLES.items()
        if index.with_name(name).exists()
    ]
    files.write_json(index, {"design": lead["name"], "pictures": drawn, "reason": reason}, indent=1)


def _draw_in_child(out: Path, lead: dict[str, Any]) -> str | None:
    """Why some pictures are missing, if any are."""
    folder, request = (out / outputs.PICTURES).parent, {"out": str(out.resolve()), "record": lead}
    reason = _render(_DRAWING_MODULE, json.dumps(request), _TIMEOUT)
    for name in TITLES:
        for unfinished in folder.glob(f".partial-*-{name}"):
            unfinished.unlink()
    lacks_opengl = (folder / VELOCITY).exists() and not (folder / SINK).exists()
    return f"{reason} {_REMEDY}" if reason and lacks_opengl else reason


def rendering_problem() -> str | None:
    """Why this machine cannot render off screen, or None if it can."""
    fault = _render("pipeline.report.render", "", _PROBE_TIMEOUT)
    return fault and f"{fault} {_REMEDY}"


def _render(module: str, request: str, timeout: float) -> str | None:
    """Run the module with each renderer until one works. If none does, say how each failed."""
    faults = []
    for name, window in _WINDOWS.items():
        if (fault := _run_child(module, request, window, timeout)) is None:
            return None
        faults.append(f"with {name} it {fault}")
    return f"Rendering failed: {'; '.join(faults)}."


def _start(module: str, window: str) -> "subprocess.Popen[str]":
    search_path = filter(None, (str(PACKAGES_ROOT), os.environ.get("PYTHONPATH")))
    environment = os.environ | {
        "VTK_DEFAULT_OPENGL_WINDOW": window,
        "PYTHONPATH": os.pathsep.join(search_path),
        "MPLBACKEND": "agg",
    }
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        env=environment,
        encoding="utf-8",
        errors="replace",
    )


def _run_child(module: str, request: str, window: str, timeout: float) -> str | None:
    child = _waiting.pop((module, window), None)
    if child is None or child.poll() is not None:  # a driver may have crashed it while it waited
        child = _start(module, window)
    with child:
        try:
            _, complaints = child.communicate(request, timeout)
        except subprocess.TimeoutExpired:
            return f"took more than {timeout:g} s"
        finally:
            child.kill()
    if child.returncode < 0:
        return f"crashed ({signal.strsignal(-child.returncode)})"
    if child.returncode:
        last_line = complaints.strip().rpartition("\n")[2][:300].rstrip(".")
        return f"stopped ({last_line or f'exit status {child.returncode}'})"
    return None
