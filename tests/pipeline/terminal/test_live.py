import re

from pipeline.terminal.live import LiveDisplay
from pipeline.terminal.progress import Progress


def test_a_batch_shows_a_bar_the_time_left_and_as_many_solves_as_fit(monkeypatch, capsys):
    for name, value in {"FORCE_COLOR": "1", "TERM": "xterm", "COLUMNS": "80"}.items():
        monkeypatch.setenv(name, value)
    running = {f"channel-coarse-{n:06}abcdef": f"iteration {5 * n}" for n in range(11)}
    display = LiveDisplay()
    with display:
        display.show(Progress("Solving", 1200, 300, 600, running, "2 waiting (Priority)"))
    shown = re.sub(r"\x1b\[[0-9;?]*[A-Za-z]", "", capsys.readouterr().err)
    assert re.search("Solving .*━ ?300 of 1,200 done, about 10 min left", shown)
    assert all(text in shown for text in ("000002 iteration 10", "and 3 more", "(Priority)"))
