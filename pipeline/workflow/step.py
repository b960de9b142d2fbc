"""A worker: the process that does the rules' work, one step after another.

It outlives each step, so that imports are paid for once, and if possible before they are needed.
"""

import gc
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from multiprocessing.connection import Connection
from pathlib import Path
from queue import SimpleQueue
from typing import Any, NamedTuple

from pipeline.errors import ExitStatus, InputError, StepError


class Step(NamedTuple):
    team: str  # steps of one team share their workers
    module: str


class Order(NamedTuple):
    step: str  # also the name of its function
    out: Path | None  # the step runs there, and gets that folder as its first argument
    arguments: tuple[Any, ...]
    log: Path | None


STEPS = {
    "check_input": Step("numbers", "pipeline.workflow.opening"),
    "read_study": Step("numbers", "pipeline.workflow.stages"),
    "optimize": Step("numbers", "pipeline.workflow.stages"),
    "refine": Step("numbers", "pipeline.workflow.stages"),
    "give_verdict": Step("numbers", "pipeline.workflow.stages"),
    "solve_case": Step("numbers", "pipeline.cfd.steps"),
    "draw_pictures": Step("pictures", "pipeline.report.pictures"),
    "export_design": Step("files", "pipeline.export.design"),
    "write_report": Step("files", "pipeline.report.page"),
}
# An idle worker imports these in turn, and calls the function `warm_up` of those that have one.
PREPARATIONS = {
    "numbers": (
        *("pipeline.workflow.stages", "pipeline.optimize.plan", "scipy.optimize"),
        *("pipeline.cfd.steps", "solvers.openfoam.measure", "pipeline.verdict.result"),
    ),
    "pictures": ("pipeline.report.pictures",),
    "files": ("pipeline.export.design",),
}


# Then a worker is ended by force. Its programs are tied to it, and end too.
SECONDS_TO_STOP = 12


def serve(connection: Connection, *to_prepare: str) -> None:
    orders: SimpleQueue[Order] = SimpleQueue()
    threading.Thread(target=_listen, args=(connection, orders), daemon=True).start()
    cold = list(to_prepare)
    while True:
        while cold and orders.empty():
            with suppress(Exception):  # the step will meet the same fault, and report it
                getattr(import_module(cold.pop(0)), "warm_up", lambda: None)()
            gc.freeze()
            _heed_stop()
        order = orders.get()
        cold = [module for module in cold if module != STEPS[order.step].module]
        answer = _answer(order)
        _heed_stop()
        connection.send(answer)


def _heed_stop() -> None:
    """An import can swallow the interrupt, or turn it into another error, and no second comes."""
    if signal.getsignal(signal.SIGTERM) is _already_stopping:
        raise KeyboardInterrupt


def _already_stopping(number: int, frame: object) -> None:
    pass


def _listen(connection: Connection, orders: SimpleQueue[Order]) -> None:
    """However the run ends, even by SIGKILL, this worker stops its programs and ends too."""
    # A signal that this thread took would not wake the main one.
    signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGTERM))
    with suppress(EOFError, OSError):
        while True:
            orders.put(connection.recv())
    signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)
    time.sleep(SECONDS_TO_STOP)
    os._exit(ExitStatus.INTERRUPTED)


def _answer(order: Order) -> Any:
    """The step's value, or the error that the caller is to raise."""
    try:
        arguments = order.arguments
        if order.out:
            os.chdir(order.out)
            arguments = (Path(), *arguments)
        with _printing_to(order.log):
            return getattr(import_module(STEPS[order.step].module), order.step)(*arguments)
    except (InputError, StepError) as error:
        return error
    except OSError as error:
        return StepError(str(error))
    except Exception as error:
        traceback.print_exc()
        return StepError(f"{order.step} met a fault in Finwright itself ({error!r})")


@contextmanager
def _printing_to(log: Path | None) -> Iterator[None]:
    if log:
        log.parent.mkdir(parents=True, exist_ok=True)
    with (log or Path(os.devnull)).open("w") as file:
        os.dup2(file.fileno(), sys.stdout.fileno())
    try:
        yield
    except Exception as error:
        with suppress(OSError):  # a full disk may refuse the log
            print(error)
        raise
    finally:
        with suppress(OSError):
            sys.stdout.flush()


def _stop_once(number: int, frame: object) -> None:
    """A second signal must not cut short the stopping of a solver."""
    for ending in (signal.SIGINT, signal.SIGTERM):
        signal.signal(ending, _already_stopping)
    raise KeyboardInterrupt


if __name__ == "__main__":
    # Collecting garbage among the imports, and tearing them down again, would add a third to them.
    gc.set_threshold(200_000)
    with suppress(KeyboardInterrupt, BrokenPipeError):
        signal.signal(signal.SIGINT, _stop_once)
        signal.signal(signal.SIGTERM, _stop_once)
        serve(Connection(int(sys.argv[1])), *sys.argv[2:])
    os._exit(ExitStatus.INTERRUPTED)
