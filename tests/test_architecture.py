import ast
import inspect

import pytest

import vlpa_core as vc
from tests.shared_data import ROOT

UI_LIBRARIES = {"streamlit", "plotly", "pyvis"}


def imported_by(folder):
    packages = set()
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                packages |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                packages.add((node.module or "").split(".")[0])
    return packages


@pytest.mark.parametrize(
    ("folder", "forbidden"), [("vlpa_core", {*UI_LIBRARIES, "vlpa_ui"}), ("vlpa_ui", set())]
)
def test_imports_go_one_way(folder, forbidden):
    imported = imported_by(folder)
    assert "numpy" in imported
    assert not imported & {*forbidden, "app", "pages", "tests", "benchmarks"}


def test_every_public_name_and_argument_is_in_the_manual():
    manual = (ROOT / "docs/library.md").read_text(encoding="utf-8") + (ROOT / "docs/formats.md").read_text(
        encoding="utf-8"
    )
    functions = [getattr(vc, name) for name in vc.__all__ if inspect.isfunction(getattr(vc, name))]
    names = {
        *vc.__all__,
        *(name for function in functions for name in inspect.signature(function).parameters),
    }
    assert {name for name in names if name not in manual} == set()
