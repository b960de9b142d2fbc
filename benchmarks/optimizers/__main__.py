"""Compare the optimizers. Each experiment writes its tables, its runs and a convergence plot."""

import argparse
import platform
import time
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from benchmarks.optimizers.experiments import EXPERIMENTS
from benchmarks.optimizers.report import write_report

_QUICK_SEEDS = 2


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.optimizers", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=EXPERIMENTS, default=list(EXPERIMENTS))
    parser.add_argument("--out", type=Path, default=Path("results/benchmarks/optimizers"))
    size = parser.add_mutually_exclusive_group()
    size.add_argument("--quick", action="store_true", help=f"{_QUICK_SEEDS} seeds of each")
    size.add_argument("--seeds", type=int, help="in place of each experiment's own number")
    arguments = parser.parse_args()
    if arguments.seeds is not None and arguments.seeds < 2:
        parser.error("--seeds must be at least 2")
    try:
        versions = [f"{name} {version(name)}" for name in ("numpy", "scipy", "pymoo", "pyswarms")]
    except PackageNotFoundError as error:
        parser.error(f"{error.name} is missing: pip install -e '.[benchmarks]'")
    print(f"Python {platform.python_version()}, {', '.join(versions)}\n")

    arguments.out.mkdir(parents=True, exist_ok=True)
    for name in arguments.only:
        experiment, start = EXPERIMENTS[name], time.process_time()
        seeds = _QUICK_SEEDS if arguments.quick else arguments.seeds or experiment.seeds
        print(write_report(arguments.out / name, experiment, experiment.run(seeds)))
        print(f"{name} took {time.process_time() - start:.0f} s of CPU.\n", flush=True)
    print(f"The tables, runs and plots are in {arguments.out}.")


if __name__ == "__main__":
    main()
