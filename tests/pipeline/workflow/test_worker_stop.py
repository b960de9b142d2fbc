import subprocess
import sys
from multiprocessing import Pipe

from pipeline.workflow.workers import environment

SWALLOWS = """\
import signal
try:
    signal.raise_signal(signal.SIGINT)
except KeyboardInterrupt:
    pass
"""


def test_a_worker_stops_although_an_import_swallowed_the_interrupt(tmp_path):
    (tmp_path / "swallows.py").write_text(SWALLOWS)
    ours, theirs = Pipe()
    command = [sys.executable, "-m", "pipeline.workflow.step", str(theirs.fileno()), "swallows"]
    with ours, theirs:
        worker = subprocess.run(
            command, cwd=tmp_path, env=environment(), pass_fds=[theirs.fileno()], timeout=60
        )
    assert worker.returncode == 130
