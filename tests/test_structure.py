import ast

import pension_core
from tests.running import ROOT

# Each may import only what comes before it.
LAYERS = [
    *("printable", "errors", "limits", "numeric", "data_files"),
    *("benefits", "funding", "risk_sharing", "files", "plans", "results", "scenario", "views"),
    *("exports", "serving", "cli", "__init__", "__main__", "layouts", "callbacks", "app"),
]
WEB_LIBRARIES = {"dash", "plotly", "flask", "werkzeug", "jinja2"}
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


def test_the_released_api_is_still_there():
    assert {"InputError", "Result", "run_view"} <= set(pension_core.__all__)
