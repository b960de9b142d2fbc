import os

import pytest

from pipeline.study.keys import document
from pipeline.study.keys.document import read_document


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(folder, encoding, newline):
    path = folder.write("a.yaml", f"name: Kühler{newline}air: 25 °C{newline}".encode(encoding))
    assert read_document(path).data == {"name": "Kühler", "air": "25 °C"}


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("a: [no, 010, 1e3, 2024-01-01, ~]", {"a": ["no", "010", "1e3", "2024-01-01", None]}),
        ("Fin Height:\u00a02 mm", {"fin_height": "2 mm"}),
        ("a: [0,2 mm, 2,5 mm]", {"a": ["0,2 mm", "2,5 mm"]}),
        ("a: [2,40]", {"a": ["2", "40"]}),
        ("a: [1,5 mm]", {"a": ["1,5 mm"]}),
        ("a: {b: 1,5 mm, c: 0,7}", {"a": {"b": "1,5 mm", "c": "0,7"}}),
        ("a: &x 5 mm\nb: *x", {"a": "5 mm", "b": "5 mm"}),
        ("<<: {a: 1, b: 2}\nb: 3", {"a": "1", "b": "3"}),
        ("---\na: 1\n---\n", {"a": "1"}),
    ],
)
def test_values_stay_text(folder, text, data):
    assert read_document(folder.write("a.yaml", text)).data == data


GROWING_ALIASES = "a0: &a0 [x, x]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 5}]\n" for n in range(12)
)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        pytest.param(content, cause, id=cause)
        for content, cause in [
            ("# nothing\n", "is empty"),
            ("- a\n- b", "has no keys"),
            ("a:\n  b: 1\n  B: 2", "line 3, a.b: duplicate key, first given on line 2"),
            ("a:\n\tb: 1", "line 2: this line is indented with a tab"),
            ("a: 1\nb: [1, 2\nc: 3", "line 2: this is not valid YAML"),
            ("a: 1\nb: \x07", "line 2: this line has a control character"),
            ("a: 1\n---\nb: 2", "second document"),
            ("a: !!python/name:os.getcwd", "tags are not read"),
            ("a: !%c0%80 1", "Remove the word with the !"),
            ("[a]: 1", "plain word"),
            ("a: &x [*x]", "no finished anchor"),
            ("a: " + "[" * 100_000, "20 levels"),
            (GROWING_ALIASES, "20,000 values"),
            ("a: &x 1\nb: [" + "*x, " * 101 + "]", "100 aliases"),
            ("#" * (document.MAX_BYTES + 1), "limit of 1 MB"),
            (b"name: sink\n\0\0", "binary"),
            ("a: 1\nb: Радиатор".encode("cp1251"), "line 2: the encoding"),
            ("a: 25 °C ".encode() + b"\xe9", "line 1: the encoding"),
        ]
    ],
)
def test_bad_files_name_the_cause(folder, content, cause):
    path = folder.write("a.yaml", content)
    message = folder.refusal(read_document, path)
    assert message.startswith(str(path))
    assert cause in message


def test_what_is_no_file_is_refused(folder):
    os.mkfifo(folder.path / "pipe")
    assert "no such file" in folder.refusal(read_document, folder.path / "absent.yaml")
    assert "folder" in folder.refusal(read_document, folder.path)
    assert "not an ordinary file" in folder.refusal(read_document, folder.path / "pipe")
    assert "cannot be read" in folder.refusal(read_document, folder.path / ("x" * 5000))
