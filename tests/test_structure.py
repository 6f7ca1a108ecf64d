import ast
import re
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter

import pytest

from tests.running import ROOT

# Each may import only what comes before it.
LAYERS = [
    *("version", "printable", "errors", "limits", "units", "numeric", "data_files", "guides"),
    *("benefits", "liabilities", "funding", "risk_sharing", "files", "plans", "analysis"),
    *("scenario", "results", "views", "api", "exports", "serving", "cli", "__init__", "__main__"),
    *("layouts", "callbacks", "app"),
]
MODELS = {"numeric", "benefits", "liabilities", "funding", "risk_sharing"}
WEB_LIBRARIES = {"dash", "plotly", "flask", "werkzeug", "jinja2"}
OFFICE_LIBRARIES = {"docx", "pptx", "xlsxwriter"}
SOURCES = [
    ROOT / "app.py",
    *(
        path
        for name in ("pension_core", "layouts", "callbacks")
        for path in (ROOT / name).rglob("*.py")
    ),
]


def layer_of(parts):
    return parts[1] if parts[0] == "pension_core" and len(parts) > 1 else parts[0]


def imports_in(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_run_one_way():
    wrong = []
    for path in SOURCES:
        parts = path.relative_to(ROOT).with_suffix("").parts
        later = set(LAYERS[LAYERS.index(layer_of(parts)) + 1 :])
        barred = later | (WEB_LIBRARIES if parts[0] == "pension_core" else set())
        wrong += [(parts, name) for name in imports_in(path) if layer_of(name) in barred]
    assert len(SOURCES) > 50
    assert wrong == []


@pytest.mark.parametrize(
    ("folder", "barred"),
    [
        ("pension_core/exports/charts", {"word", "slides"}),
        ("pension_core/exports/word", {"slides"}),
        ("pension_core/exports/slides", {"word"}),
        ("layouts", {"charts", "word", "slides"}),
    ],
)
def test_one_format_does_not_reach_into_another(folder, barred):
    names = [name for path in (ROOT / folder).rglob("*.py") for name in imports_in(path)]
    assert names
    assert [x for x in names if layer_of(x) == "exports" and barred & set(x[2:3])] == []


def test_results_know_no_file_format():
    paths = (ROOT / "pension_core" / "results").rglob("*.py")
    assert {name[0] for path in paths for name in imports_in(path)} & OFFICE_LIBRARIES == set()


def test_views_leave_arithmetic_to_the_analysis():
    """They may name a model's types and constants, but not call it or reach into the books."""
    wrong = []
    for path in (ROOT / "pension_core" / "views").rglob("*.py"):
        for name in imports_in(path):
            if name[0] == "numpy" or (layer_of(name) in MODELS and name[-1][0].islower()):
                wrong.append((path.name, name))
        nodes = ast.walk(ast.parse(path.read_text("utf-8")))
        used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
        wrong += [(path.name, name) for name in used & {"books", "flows"}]
    assert wrong == []


def test_no_modules_import_each_other():
    named = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in SOURCES}
    uses = {
        module: {".".join(name[:end]) for name in imports_in(path) for end in (-1, None)}
        for module, path in named.items()
    }
    assert "pension_core.scenario.settings" in uses["pension_core.scenario.plan_choice"]
    TopologicalSorter(uses).prepare()  # raises on a circle, even one that is only for types


def nodes_in(paths):
    return [node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))]


def test_a_class_name_means_one_thing():
    nodes = nodes_in((ROOT / "pension_core").rglob("*.py"))
    names = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and name[0] != "_"] == []


def test_a_condition_is_not_written_as_a_product():
    def is_text(node):
        return isinstance(node, ast.JoinedStr) or (
            isinstance(getattr(node, "value", None), str) and len(node.value) > 1
        )

    products = (x for x in nodes_in(SOURCES) if isinstance(getattr(x, "op", None), ast.Mult))
    texts = [x for x in products if isinstance(x, ast.BinOp) and is_text(x.left)]
    assert [ast.unparse(each) for each in texts] == []


def test_all_toml_is_under_data():
    package = ROOT / "pension_core"
    assert {path.relative_to(package).parts[0] for path in package.rglob("*.toml")} == {"data"}


def test_a_slip_in_a_parameter_fails_the_type_check(tmp_path):
    pytest.importorskip("mypy")
    slips = [
        "s.assumed_retrun",
        "P.assumed_retrun",
        "s.changed(assumed_retrun=6)",
        "s.changed(policy='opne')",
        "s.changed(years='ten')",
        "s.horizon == 'short'",
        "s.with_values({'years': 10})",
    ]
    sound = [
        "from pension_core.scenario.parameters import P",
        "from pension_core.scenario.scenario import Scenario",
        "s = Scenario({P.years: 10}).changed(policy='open', assumed_return=None)",
    ]
    script = tmp_path / "slips.py"
    script.write_text("\n".join(sound + slips))
    command = [sys.executable, "-m", "mypy", str(script)]
    printed = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    flagged = {int(line) for line in re.findall(r"slips.py:(\d+): error", printed)}
    assert flagged == {len(sound) + 1 + index for index in range(len(slips))}
