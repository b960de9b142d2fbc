"""The study's keys as a JSON Schema, for editors. Run this module to write the shipped one anew."""

import json
import re
from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from pipeline.study.keys.fields import Reader, Shorthand
from pipeline.study.keys.schema import StudyFile
from pipeline.study.keys.validation import Section
from solvers.resources import DATA_ROOT, TEMPLATES

SHIPPED = TEMPLATES / "study.schema.json"


def json_schema() -> dict[str, Any]:
    """Each key is described by its row in the manual."""
    page = (DATA_ROOT / "docs" / "study.md").read_text(encoding="utf-8")
    meanings = dict(re.findall(r"^\| `([\w.]+)` \|[^|]*\| ([^|]+) \|$", page, re.MULTILINE))
    definitions: dict[str, Any] = {}
    root = _section(StudyFile, "", meanings, definitions)
    title = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "A Finwright study"}
    return title | root | {"definitions": definitions}


def _section(
    section: type[Section], prefix: str, meanings: dict[str, str], definitions: dict[str, Any]
) -> dict[str, Any]:
    properties: dict[str, Any] = {}
    for name, subsection in section.subsections().items():
        key, field = prefix + name, section.model_fields[name]
        forms = [
            form
            for note in field.metadata
            if isinstance(note, Reader | Shorthand)
            for form in note.schema.get("anyOf", [note.schema])
        ]
        if subsection:
            definitions[key] = _section(subsection, f"{key}.", meanings, definitions)
            forms.append({"$ref": f"#/definitions/{key}"})
            if _is_list(field):
                forms.append({"type": "array", "items": forms[-1]})
        if not field.is_required():
            forms.append({"type": "null"})
        properties[name] = {"anyOf": forms}
        if key in meanings:
            plain = re.sub(r"\[([^\]]+)\]\(.*?\)", r"\1", meanings[key])
            properties[name]["description"] = plain.replace("`", "")
    required = [name for name, field in section.model_fields.items() if field.is_required()]
    schema = {"type": "object", "properties": properties, "additionalProperties": False}
    return schema | ({"required": required} if required else {})


def _is_list(field: FieldInfo) -> bool:
    return any(get_origin(kind) is list for kind in get_args(field.annotation))


def _written(value: Any, indent: str = "") -> str:
    """JSON with one line for each key of a study."""
    if not isinstance(value, dict) or "anyOf" in value:
        return json.dumps(value, ensure_ascii=False)
    inner = f"{indent}  "
    lines = (f'{inner}"{name}": {_written(item, inner)}' for name, item in value.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


if __name__ == "__main__":
    SHIPPED.write_text(_written(json_schema()) + "\n", encoding="utf-8")
