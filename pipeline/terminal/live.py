"""The one live display of `finwright run`. It leaves nothing behind but warnings."""

import time

from rich.console import Console, Group, RenderableType
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.spinner import Spinner
from rich.table import Table
from rich.text import Text

from pipeline.terminal.progress import Display, Progress, clock

_MOST_SOLVES_SHOWN = 8
_BAR_WIDTH = 24


class LiveDisplay(Display):
    def __init__(self) -> None:
        console = Console(stderr=True, markup=False, highlight=False, emoji=False)
        self.is_possible = console.is_interactive
        self._live = Live(console=console, auto_refresh=False, transient=True)
        self._spinner = Spinner("line" if console.options.ascii_only else "dots", style="cyan")
        self._began = time.monotonic()

    def __enter__(self) -> None:
        self._live.start()

    def __exit__(self, *exception: object) -> None:
        self._live.stop()

    def say(self, line: str) -> None:
        self._live.console.print(line, style="yellow", soft_wrap=True)

    def show(self, progress: Progress) -> None:
        cells: list[RenderableType] = [self._spinner, Text(progress.stage, "bold")]
        cells.append(Text(clock(time.monotonic() - self._began), "dim"))
        if progress.count:
            cells += [ProgressBar(progress.solves, progress.solved, _BAR_WIDTH), progress.count]
        heading = Table.grid(padding=(0, 1))
        heading.add_row(*cells)

        lines = [f"Slurm jobs: {progress.cluster}"] if progress.cluster else []
        # The start of the hash is enough to tell solves apart, and to find the case's folder.
        solves = [f"{key.rpartition('-')[2][:6]} {said}" for key, said in progress.running.items()]
        lines += solves[:_MOST_SOLVES_SHOWN]
        if hidden := solves[_MOST_SOLVES_SHOWN:]:
            lines.append(f"and {len(hidden)} more")
        details = (Text(f"  {line}", no_wrap=True, overflow="ellipsis") for line in lines)
        self._live.update(Group(heading, *details), refresh=True)
