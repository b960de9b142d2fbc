"""`python -m benchmarks.constants`. docs/validation/constants.md explains its commands."""

from argparse import ArgumentParser

from benchmarks.constants import ablation, listing, registry
from benchmarks.constants.fitting import Sample, by_cfd, fit
from benchmarks.constants.sets import MODELS
from benchmarks.harness import publish


def fit_to_cfd(name: str) -> None:
    """Print the values that fit CFD of the fitting set best. It changes no file of the source."""
    model = MODELS[name]
    free, sample = registry.fitted(*model.groups), Sample([case.design for case in model.fitting])
    values = fit(free, sample, by_cfd(model.fitting), weight_if_cool=model.weight_if_cool)
    for constant in free:
        print(f"{constant.name} = {values[constant.name]:.3g} (shipped: {constant.value:g})")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("list", help="rewrite the tables of constants")
    commands.add_parser("fresh", help="test the models on the fresh sets")
    for command, does in ("ablate", "test what each constant earns"), ("fit", "fit to CFD"):
        commands.add_parser(command, help=does).add_argument("model", choices=MODELS)
    arguments = parser.parse_args()
    if arguments.command == "list":
        for marker, table in listing.tables().items():
            publish(ablation.PAGE, marker, *table)
    elif arguments.command == "fresh":
        ablation.accuracy()
    elif arguments.command == "ablate":
        ablation.ablate(arguments.model)
    else:
        fit_to_cfd(arguments.model)


if __name__ == "__main__":
    main()
