"""`finwright init`"""

import shlex
import shutil
from pathlib import Path

from pipeline.errors import ExitStatus, InputError
from solvers.resources import DATA_ROOT, TEMPLATES


def init(path: Path, case: str | None) -> ExitStatus:
    target = path if path.suffix in (".yaml", ".yml") else path / "study.yaml"
    copies = {TEMPLATES / "study.yaml": target} if case is None else _case_files(case, target)
    for copy in copies.values():
        if copy.exists():
            raise InputError(f"{copy} is already there. Name another file or folder.")
    target.parent.mkdir(parents=True, exist_ok=True)
    for original, copy in copies.items():
        shutil.copyfile(original, copy)
    print(f"Wrote {target}. Edit it, then: finwright run {shlex.quote(str(target))}")
    return ExitStatus.SUCCESS


def _case_files(case: str, target: Path) -> dict[Path, Path]:
    from pipeline.study.load import load_study

    cases = {file.stem: file for file in sorted((DATA_ROOT / "cases").glob("*.yaml"))}
    if case not in cases:
        raise InputError(f"There is no case {case!r}. Choose from {', '.join(cases)}.")
    named = map(Path, load_study(cases[case]).files)
    tables = {
        file: target.with_name(file.name) for file in named if file.parent == cases[case].parent
    }
    return {cases[case]: target, **tables}
