import re
import shutil
import subprocess
import sys

import pytest

from docs.write_parameters import page as parameter_page
from pension_core import limits
from pension_core.data_files import reference
from tests.running import ROOT


def doc(name):
    return (ROOT / "docs" / f"{name}.md").read_text("utf-8")


def test_the_parameter_reference_is_current():
    assert doc("parameters") == parameter_page()


def test_stated_limits_and_errors_are_the_real_ones():
    for limit in (
        limits.LINK_CHARACTERS,
        limits.PACKED_CHARACTERS,
        limits.SHEET_ROWS,
        limits.PATHS,
    ):
        assert f"{limit:,}" in doc("hosting")
    backtest = reference("limits")["backtest"]
    assert all(f"{error:.2f}%" in doc("methods") for error in backtest["ours"] + backtest["crude"])


def test_the_worked_example_adds_a_plan(tmp_path):
    formula, finances = re.findall(r"```toml\n(.*?)```", doc("formulas"), re.DOTALL)
    plans = shutil.copytree(ROOT / "pension_core", tmp_path / "pension_core") / "plans"
    (plans / "formulas" / "example.toml").write_text(formula)
    (plans / "finances" / "example-2025.toml").write_text(finances)
    command = [sys.executable, "-m", "pension_core", "run", "overview", "plan=example-2025"]
    printed = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, check=True
    ).stdout
    assert "Example Teachers was 80.0% funded in 2025" in printed
    assert "loser_share" in printed


def test_the_python_example_runs():
    names = {}
    exec(re.findall(r"```python\n(.*?)```", doc("interface"), re.DOTALL)[0], names)
    assert 0.3 < names["result"].figures["first_contribution_rate"] < 0.5


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
