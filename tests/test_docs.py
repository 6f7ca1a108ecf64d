import json
import math
import re
import shutil
import subprocess
import sys
import textwrap
from collections import Counter

import pytest

import pension_core
from docs.write_parameters import page as parameter_page
from pension_core import limits
from pension_core.analysis.accuracy import first_rate_gaps, gaps_of
from pension_core.analysis.withheld import predictions
from pension_core.data_files import reference
from pension_core.plans.tiers import terms_by_grade
from pension_core.units import points
from pension_core.views.bill.track_record import track_record
from pension_core.views.common.grades import GRADES
from pension_core.views.trust.tables import kinds_table
from tests.running import ROOT


def doc(name):
    return (ROOT / "docs" / f"{name}.md").read_text("utf-8")


def test_the_parameter_reference_is_current():
    assert doc("parameters") == parameter_page()


def test_stated_limits_and_errors_are_the_real_ones():
    for limit in (
        limits.LINK_CHARACTERS,
        limits.PACKED_CHARACTERS,
        *limits.UPLOADED_WORKBOOK[1:],
        limits.PATHS,
    ):
        assert f"{limit:,}" in doc("hosting")
    backtest = reference("measured")["backtest"]
    errors = backtest["ours"] + backtest["crude"]
    assert all(f"{error:.2f}%" in doc("methods/accuracy") for error in errors)
    for plan, *errors in reference("measured")["actuaries"]:
        cells = "".join(" |" if math.isnan(error) else f" {error:+.1f}% |" for error in errors)
        assert f"| {plan} |{cells}" in doc("methods/accuracy")
    plans, gap, _ = first_rate_gaps()
    assert f"{plans} open plans' first rates are a median {points(gap)}" in doc("methods/accuracy")


def test_the_stated_gaps_on_certified_rates_are_the_measured_ones():
    by_rule = gaps_of(each.gap for each in predictions() if each.is_by_rule)
    unaided = gaps_of(each.with_none_set - each.certified for each in predictions())
    page = " ".join(doc("methods/accuracy").split())
    assert f"{by_rule.cases} that a rule sets have a median gap of {points(by_rule.median)}" in page
    assert f"the median of the {unaided.cases} is {points(unaided.median)}" in page


def test_the_modules_that_the_methods_name_exist():
    pages = " ".join(page.read_text("utf-8") for page in (ROOT / "docs" / "methods").glob("*.md"))
    named = set(re.findall(r"`(\w+/[\w/]+\.(?:py|toml))`", pages))
    assert named
    folders = ROOT / "pension_core", ROOT
    assert [x for x in named if not any((folder / x).exists() for folder in folders)] == []


def test_the_grades_of_the_formulas_terms_are_counted_in_the_docs():
    for grade, count in terms_by_grade().items():
        assert f"| {GRADES[grade]} | {count} |" in doc("data")


def test_the_priced_bills_are_current_and_each_miss_has_a_cause():
    for row in kinds_table().shown_rows():
        cells = "".join(" |" if cell == "n/a" else f" {cell} |" for cell in row)
        assert f"|{cells}" in doc("methods/accuracy")
    bills = {each.case for each in track_record()}
    assert f"for {len(bills)} bills" in doc("methods/accuracy")
    assert [each for each in track_record() if not (each.is_close or each.why)] == []


def test_the_worked_example_adds_a_plan(tmp_path):
    formula, finances = blocks("toml", "formulas")
    data = shutil.copytree(ROOT / "pension_core", tmp_path / "pension_core") / "data"
    (data / "formulas" / "example.toml").write_text(formula)
    (data / "plans" / "example-2025.toml").write_text(finances)
    command = [sys.executable, "-m", "pension_core", "run", "overview", "plan=example-2025"]
    printed = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, check=True
    ).stdout
    assert "Example Teachers was 80.0% funded in 2025" in printed
    assert "loser_share" in printed


def blocks(language, name):
    return re.findall(rf"```{language}\n(.*?)```", doc(name), re.DOTALL)


def test_the_worked_example_adds_a_provision(tmp_path):
    provision, key = blocks("python", "code")
    package = shutil.copytree(ROOT / "pension_core", tmp_path / "pension_core")
    (package / "analysis" / "bill" / "provisions" / "catch_up.py").write_text(provision)
    keys, opening = package / "scenario" / "bill_keys.py", "class BillKeys(Declarations):\n"
    imported = "from pension_core.analysis.bill.provisions.catch_up import CatchUp\n"
    declared = imported + opening + textwrap.indent(key, "    ")
    keys.write_text(keys.read_text("utf-8").replace(opening, declared), "utf-8")

    command = [sys.executable, "-m", "pension_core", "run", "overview", "v=2&catch_up=5", "--json"]
    page = json.loads(subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout)
    assert page["figures"] == pension_core.run_view("overview", "v=2&cola_steps=2005:5").figures
    assert any("catch-up COLA of 5%" in note for note in page["notes"])


def test_the_python_examples_print_what_they_say(capsys):
    names = {}
    for code, printed in zip(blocks("python", "python"), blocks("text", "python"), strict=True):
        exec(code, names)
        assert capsys.readouterr().out.split() == printed.split()
    assert names["table"].to_numpy().tolist() == [[46, 64, 82], [27, 51, 76]]  # as published


def test_every_public_name_is_in_the_manual():
    assert [name for name in pension_core.__all__ if f"`{name}" not in doc("python")] == []


def test_the_release_is_the_same_everywhere():
    release = pension_core.__version__
    assert (
        re.findall(r"^## (\d\S+)", (ROOT / "CHANGELOG.md").read_text("utf-8"), re.M)[0] == release
    )
    assert f"\nversion: {release}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", page.read_text("utf-8"), flags=re.DOTALL | re.M)


def anchors(page):
    """As GitHub makes them. A repeated heading gets -1, -2 and so on."""
    headings = re.findall(r"^#+ (.+)", re.sub(r"\]\([^)]*\)", "]", prose(page)), re.M)
    names = Counter(re.sub(r"[^\w -]", "", x.strip().lower()).replace(" ", "-") for x in headings)
    return {f"{name}-{n}" if n else name for name, count in names.items() for n in range(count)}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or target.suffix != ".md" or anchor in anchors(target))


@pytest.mark.parametrize(
    "page",
    [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))],
    ids=lambda page: page.relative_to(ROOT).as_posix(),
)
def test_links_and_their_anchors_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:|mailto:)([^)]+)\)", prose(page))
    assert [link for link in links if not leads_somewhere(page, link)] == []
