"""Find a design's solved fields, without loading what reads them."""

from pathlib import Path

from pipeline.records import Record


def why_no_fields(out: Path, record: Record) -> str | None:
    if record["cfd"] is None:
        return "There is no CFD solution of this design."
    time = out / record["cfd"]["case"] / str(record["cfd"]["iterations"])
    if not time.is_dir():
        return "The solved fields were not kept. Run with verify.keep_fields: true to have them."
    return None
