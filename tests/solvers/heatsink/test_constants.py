"""The empirical constants: that each is described and used, and that a fit finds known values."""

from dataclasses import fields, replace

import numpy as np
import pytest

from benchmarks.constants import listing, registry
from benchmarks.constants.ablation import PAGE, Comparison
from benchmarks.constants.fitting import Sample, fit
from benchmarks.constants.sets import MODELS
from benchmarks.harness import DOCS, markdown
from benchmarks.natural.designs import reference
from solvers.heatsink.constants import SHIPPED, Constants


def sample_of(model):
    return Sample([case.design for case in MODELS[model].fitting])


@pytest.mark.parametrize("group", [field.name for field in fields(Constants)])
def test_only_a_constant_from_a_fit_has_a_starting_value(group):
    for constant in registry.declared(group):
        origin, start, _ = constant.provenance
        assert (start is not None) == (origin.method == "fit"), constant.name


def test_the_manual_lists_every_constant_as_the_code_has_it():
    page = (DOCS / PAGE).read_text("utf-8")
    for marker, table in listing.tables().items():
        expected = f"<!-- {marker} -->\n{markdown(*table)}\n<!-- end -->"
        assert expected in page, "Run `python -m benchmarks.constants list`."


@pytest.mark.parametrize("model", MODELS)
def test_every_fitted_constant_reaches_the_model_that_is_given_it(model):
    sample = sample_of(model)
    shipped = sample.predicted()
    for name, value, _ in registry.fitted(*MODELS[model].groups):
        assert np.any(sample.predicted(registry.changed({name: 2 * value})) != shipped), name
    assert np.all(sample.predicted() == shipped)


@pytest.mark.parametrize("flow", [{}, {"arrangement": "open", "velocity": 1.0}])
def test_more_attenuation_in_the_gaps_means_less_radiation(flow):
    design = reference("vertical", 0.05).with_values(flow)
    dimmer = registry.changed({"radiation.depth_attenuation": 5.0})
    radiated = [registry.predict_with(design, one).radiated_power for one in (SHIPPED, dimmer)]
    assert radiated[1] < 0.95 * radiated[0]


def test_a_fit_recovers_known_constants_from_its_stated_start():
    free, sample = registry.fitted("fan_on_end"), sample_of("fan_on_end")
    factors = np.random.default_rng(1).choice([0.75, 1.3], len(free))
    known = {one.name: one.value * factor for one, factor in zip(free, factors, strict=True)}
    synthetic = sample.predicted(registry.changed(known))
    assert fit(free, sample, synthetic, regularization=1e-4) == pytest.approx(known, rel=0.01)
    assert Constants() == SHIPPED


def test_a_constant_that_the_data_do_not_test_ends_at_its_start_and_not_as_shipped():
    uncut = [case.design for case in MODELS["fan_on_end"].fitting[:4]]
    (free,) = (one for one in registry.fitted("fan_on_end") if one.name.endswith("side_escape"))
    sample = Sample([replace(d, geometry=replace(d.geometry, cross_cuts=0)) for d in uncut])
    (found,) = fit([free], sample, sample.predicted()).values()
    assert found == free.provenance.start != free.value


@pytest.mark.parametrize(
    ("error_without", "affected", "finding", "newly_cool"),
    [
        ([0.02] * 8, 8, "earns its place", 0),
        ([0.02] * 8, 4, "too few designs", 0),
        ([0.01] * 5 + [0.03] * 3, 5, "helps other designs", 0),
        ([0.01] * 6 + [-0.01] * 2, 8, "**earns nothing**", 2),
    ],
)
def test_the_rule_for_what_a_constant_earns(error_without, affected, finding, newly_cool):
    cfd = np.full((8, 3), 20.0)
    without = cfd * (1 + np.array(error_without)[:, None])
    comparison = Comparison(1.01 * cfd, without, cfd, np.arange(8) < affected)
    assert (comparison.finding, comparison.newly_cool) == (finding, newly_cool)
