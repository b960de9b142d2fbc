"""`finwright init`"""

import shlex
import textwrap
from pathlib import Path

from pipeline.errors import ExitStatus
from pipeline.study.wording import bad_argument
from solvers.resources import DATA_ROOT, TEMPLATES

SCHEMA = "study.schema.json"

# Editors that know YAML complete the keys by this line. The copy moves with the study.
_NAMES_SCHEMA = f"# yaml-language-server: $schema={SCHEMA}\n".encode()


def init(path: Path, case: str | None) -> ExitStatus:
    target = path if path.suffix in (".yaml", ".yml") else path / "study.yaml"
    cases = {file.stem: file for file in sorted((DATA_ROOT / "cases").glob("*.yaml"))}
    if case is not None and case not in cases:
        raise bad_argument(None, f"There is no case {case!r}.", f"Choose from {', '.join(cases)}.")
    study = TEMPLATES / "study.yaml" if case is None else cases[case]
    contents = {target: _NAMES_SCHEMA + study.read_bytes()}
    if case is not None:
        contents |= {target.with_name(file.name): file.read_bytes() for file in _tables_of(study)}
    for copy in contents:
        if copy.exists():
            raise bad_argument(None, f"{copy} is already there.", "Name another file or folder.")
    if not (schema := target.with_name(SCHEMA)).exists():
        contents[schema] = (TEMPLATES / SCHEMA).read_bytes()
    target.parent.mkdir(parents=True, exist_ok=True)
    for copy, content in contents.items():
        copy.write_bytes(content)
    print(f"Wrote {target}. Edit it, then: finwright run {shlex.quote(str(target))}")
    if case is None:
        print("\nOr start from one of these, with finwright init FOLDER --case NAME:")
        for name, file in cases.items():
            print(f"  {name:<14}{_purpose(file)}")
    return ExitStatus.SUCCESS


def _tables_of(case: Path) -> list[Path]:
    from pipeline.study.load import load_study

    return [file for file in map(Path, load_study(case).files) if file.parent == case.parent]


def _purpose(case: Path) -> str:
    """The comment that a case begins with."""
    lines = case.read_text(encoding="utf-8").partition("\nname:")[0].splitlines()
    return textwrap.shorten(" ".join(line.removeprefix("#") for line in lines), 84, placeholder="…")
