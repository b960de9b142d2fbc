import copy

import pytest
import yaml

from pipeline.errors import InputError
from pipeline.study.candidates import load_batch
from pipeline.study.load import load_study

FIXED_STUDY = {
    "heat": {"power": "30 W"},
    "air": {"temperature": "25 degC"},
    "sink": {
        "material": "al6063",
        "length": "60 mm",
        "width": "50 mm",
        "base_thickness": "3 mm",
        "fins": 15,
        "fin_height": "30 mm",
        "fin_thickness": "1 mm",
    },
    "flow": {"velocity": "2 m/s"},
}


class Folder:
    """Writes a user's files. Changes to the fixed study go by dotted key; None removes one."""

    def __init__(self, path):
        self.path = path

    def write(self, name, content):
        path = self.path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def text(self, changes=None):
        data = copy.deepcopy(FIXED_STUDY)
        for key, value in (changes or {}).items():
            *sections, last = key.split(".")
            section = data
            for name in sections:
                section = section.setdefault(name, {})
            section[last] = copy.deepcopy(value)
        return yaml.safe_dump(data, sort_keys=False, allow_unicode=True)

    def load(self, content):
        return load_study(self.write("study.yaml", content))

    def study(self, changes=None):
        return self.load(self.text(changes))

    def batch(self, table, changes=None):
        self.write("rows.csv", table)
        return load_batch(self.study({"candidates": "rows.csv", **(changes or {})}))

    def candidates(self, table, changes=None):
        return self.batch(table, changes).candidates

    def refusal_at(self, key, changes):
        """What the message says after the key that it names."""
        message = self.refusal(self.study, changes)
        assert f", {key}: " in message, message
        return message.partition(f", {key}: ")[2]

    @staticmethod
    def refusal(read, *arguments):
        with pytest.raises(InputError) as caught:
            read(*arguments)
        assert "\n" not in str(caught.value)
        return str(caught.value)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return Folder(tmp_path_factory.mktemp("user's files"))
