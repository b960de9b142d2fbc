"""The one live display of `finwright run`. It leaves nothing behind but warnings."""

from rich.console import Console, Group, RenderableType
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.spinner import Spinner
from rich.table import Table
from rich.text import Text

from pipeline.progress import Progress
from pipeline.terminal.progress import TITLES, Display, clock, count

_MOST_SOLVES_SHOWN = 8
_BAR_WIDTH = 24


class LiveDisplay(Display):
    def __init__(self) -> None:
        super().__init__()
        console = Console(stderr=True, markup=False, highlight=False, emoji=False)
        self.is_possible = console.is_interactive
        self._live = Live(console=console, auto_refresh=False, transient=True)
        self._spinner = Spinner("line" if console.options.ascii_only else "dots", style="cyan")

    def __enter__(self) -> None:
        self._live.start()

    def __exit__(self, *exception: object) -> None:
        self._live.stop()

    def show(self, progress: Progress) -> None:
        for line in self._new_warnings(progress):
            self._live.console.print(line, style="yellow", soft_wrap=True)
        cells: list[RenderableType] = [self._spinner, Text(TITLES[progress.stage], "bold")]
        cells.append(Text(clock(progress.seconds), "dim"))
        if done := count(progress):
            cells += [ProgressBar(progress.solves, progress.solved, _BAR_WIDTH), done]
        heading = Table.grid(padding=(0, 1))
        heading.add_row(*cells)

        lines = [f"Slurm jobs: {progress.cluster}"] if progress.cluster else []
        # The start of the hash is enough to tell solves apart, and to find the case's folder.
        solves = [f"{solve.key.rpartition('-')[2][:6]} {solve}" for solve in progress.running]
        lines += solves[:_MOST_SOLVES_SHOWN]
        if hidden := solves[_MOST_SOLVES_SHOWN:]:
            lines.append(f"and {len(hidden)} more")
        details = (Text(f"  {line}", no_wrap=True, overflow="ellipsis") for line in lines)
        self._live.update(Group(heading, *details), refresh=True)
