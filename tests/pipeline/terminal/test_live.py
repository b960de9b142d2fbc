import re

from pipeline.progress import Progress, SolveProgress
from pipeline.terminal.live import LiveDisplay


def test_a_batch_shows_a_bar_the_time_left_and_as_many_solves_as_fit(monkeypatch, capsys):
    for name, value in {"FORCE_COLOR": "1", "TERM": "xterm", "COLUMNS": "80"}.items():
        monkeypatch.setenv(name, value)
    running = tuple(
        SolveProgress(f"channel-coarse-{n:06}abcdef", "solving", 5 * n, 20, None, 0.1)
        for n in range(11)
    )
    display = LiveDisplay()
    with display:
        display.show(
            Progress("solving", 9, 1200, 300, 600, running, "2 waiting (Priority)", ("No MPI",))
        )
    shown = re.sub(r"\x1b\[[0-9;?]*[A-Za-z]", "", capsys.readouterr().err)
    assert re.search("Solving .*━ ?300 of 1,200 done, about 10 min left", shown)
    assert "Warning: No MPI" in shown
    assert all(text in shown for text in ("000002 iteration 10", "and 3 more", "(Priority)"))
