"""Run a study with square pins in place of its sink."""

from contextlib import contextmanager
from dataclasses import replace
from unittest.mock import patch

from pins import SquarePins
from pipeline.study import load
from pipeline.verdict import to_json
from solvers.shapes import PARAMETERS, SHAPES


@contextmanager
def pins_registered():
    """As if the product had this shape. Only this process knows it."""
    parameters = {parameter.name: parameter for parameter in SquarePins.parameters}
    with patch.dict(SHAPES, square_pins=SquarePins), patch.dict(PARAMETERS, parameters):
        to_json._keys.cache_clear()
        yield
    to_json._keys.cache_clear()


@contextmanager
def every_sink_as(pins):
    """Within it, `load.load_study` and `run_in_process` replace a study's sink with these pins."""
    load_study = load.load_study

    def with_pins(path):
        study = load_study(path)
        return replace(study, design=replace(study.design, geometry=pins))

    with pins_registered(), patch.object(load, "load_study", with_pins):
        yield
