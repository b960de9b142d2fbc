"""Find a design's solved fields, without importing the slow libraries that read them."""

from pathlib import Path

from pipeline.results.records import Record

_PARTS = ("{time}/air", "{time}/solid", "constant/air/polyMesh", "constant/solid/polyMesh")


def why_no_fields(out: Path, record: Record) -> str | None:
    if record["cfd"] is None:
        return "There is no CFD solution of this design."
    case, time = out / record["cfd"]["case"], str(record["cfd"]["iterations"])
    parts = (part.format(time=time) for part in _PARTS)
    if not all((case / part).is_dir() for part in parts):
        return "The solved fields were not kept. Run with verify.keep_fields: true to have them."
    return None
