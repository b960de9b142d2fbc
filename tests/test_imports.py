"""Imports run one way, between modules and between the packages that hold them."""

import ast
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
LAYERS = ("finwright", "pipeline", "solvers")
MODULES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file
    for layer in LAYERS
    for file in (ROOT / layer).rglob("*.py")
}


def imported(node):
    """Also inside functions. What only the type checker imports is left out."""
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        return
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        for alias in node.names:
            name = f"{node.module}.{alias.name}"
            yield name if name in MODULES else node.module
    for child in ast.iter_child_nodes(node):
        yield from imported(child)


@pytest.fixture(scope="module")
def imports():
    trees = {name: ast.parse(file.read_text(encoding="utf-8")) for name, file in MODULES.items()}
    return {name: MODULES.keys() & set(imported(tree)) for name, tree in trees.items()}


def in_order(imports, depth):
    """The packages at this depth, each after those that it imports. A circle raises."""
    graph = defaultdict(set)
    for module, others in imports.items():
        own, *used = (".".join(name.split(".")[:depth]) for name in (module, *others))
        graph[own] |= set(used) - {own}
    return list(TopologicalSorter(graph).static_order())


def test_the_front_door_imports_the_pipeline_and_that_the_solvers(imports):
    assert in_order(imports, 1) == list(reversed(LAYERS))


def test_the_search_comes_before_the_verdict_and_that_before_the_report(imports):
    stages = [f"pipeline.{name}" for name in ("study", "optimize", "verdict", "report")]
    assert [name for name in in_order(imports, 2) if name in stages] == stages


def test_no_modules_import_each_other_in_a_circle(imports):
    assert set(in_order(imports, None)) == set(MODULES)
