import copy
import random
from types import MappingProxyType

import pytest

from pipeline.study.inputs import Inputs
from pipeline.study.notices import gathering
from pipeline.study.rules.order import RULES
from pipeline.study.rules.rule import Accepted
from pipeline.study.shapes import READERS
from pipeline.study.tables.columns import COLUMNS
from solvers.heatsink.design import Fan
from solvers.heatsink.devices import Device
from solvers.shapes import SHAPES
from solvers.shapes.rated import RatedPoint

PACKAGED = Device("Q1", 5.0, 0.008, 0.008, outline_length=0.07, outline_width=0.02)
CHOICES = {
    **dict.fromkeys(("length", "width", "source_length", "source_width"), (0.01, 0.05)),
    **dict.fromkeys(("fin_height", "fin_thickness", "fin_gap", "cut_width"), (0.001, 0.02)),
    **dict.fromkeys(("top_clearance", "fan_hub", "interface_per_area"), (0.0, 0.01)),
    **dict.fromkeys(("velocity", "volume_flow", "fan_max_flow", "fan_speed"), (1.0,)),
    **dict.fromkeys(("power", "emissivity", "altitude", "junction_to_case", "rated_rise"), (0.5,)),
    "fins": (0, 2, 15),
    "cross_cuts": (0, 3),
    "thermal_resistance": ((RatedPoint(2.0),),),
    "conductivity": (30.0, 200.0),
    "finish": ("painted",),
    "back": ("open", "insulated"),
    "air_temperature": (300.0, 450.0),
    "arrangement": ("duct", "still", "fan_on_top"),
    "orientation": ("fins up", "sideways"),
    "fan": (Fan((0.0, 0.01), (50.0, 0.0)),),
    "devices": ((PACKAGED,),),
    "resized": (("Q1",),),
    "ranges": (MappingProxyType({}), MappingProxyType({"length": (0.01, 0.06)})),
}


def random_inputs(count):
    draw = random.Random(1)
    for _ in range(count):
        names = [name for name in CHOICES if draw.random() < 0.5]
        yield Inputs(**{name: draw.choice(CHOICES[name]) for name in names})


def test_a_rule_changes_nothing_and_only_returns_what_it_finds(folder):
    limits = {"limits.junction_temperature": "125 degC", "limits.pressure_drop": "90 Pa"}
    methods = {"optimize.model": "classic", "verify.domain": "channel"}
    study = folder.study(limits | methods | {"heat.junction_to_case": "1 K/W"})
    untouched, speaking = copy.deepcopy(study), set()
    with gathering() as notices:
        for given in random_inputs(300):
            before = repr(given)
            for rule in RULES:
                if found := rule.check(given, study):
                    speaking.add(rule)
                    assert isinstance(found, Accepted) or (found.key and found.fix)
                    assert rule.check(given, study) == found
                    assert not rule.only_with or given.among(rule.only_with)
            assert repr(given) == before
    assert (study, notices, set(RULES) - speaking) == (untouched, {}, set())


def test_the_values_cannot_be_changed():
    with pytest.raises(AttributeError):
        Inputs(fins=9).fins = 10


def test_every_name_is_a_field():
    named = {name for rule in RULES for name in rule.reads | rule.only_with}
    assert named | COLUMNS.keys() - {"name", "source_size"} <= set(Inputs._fields)


def test_every_shape_has_a_reader_that_knows_its_parameters():
    assert {reader.shape for reader in READERS} == set(SHAPES.values())
    for reader in READERS:
        parameters = {parameter.name for parameter in reader.shape.parameters}
        assert parameters | set(reader.names) <= set(Inputs._fields)
        assert set(reader.marks) <= set(reader.names)
