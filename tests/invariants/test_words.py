"""A heading agrees with the figures under it, and nothing shown is absurd."""

import re

import numpy as np
import pytest

from pension_core import run_view
from pension_core.plans.catalog import built_in_plans
from pension_core.plans.statutes import NEXT_BUDGET_YEAR
from pension_core.scenario.parameters import PARAMETERS, POLICIES
from pension_core.units import about, dollars
from pension_core.views.common.wording import with_article
from tests.invariants.cases import close_to, column, every_plan, half_the_plans
from tests.views.corners import faults

MONEY = r"\$[\d,.]+(?: \w+illion)?"
PAYERS = ("State", "Other employers", "Employers", "Deposit", "Debt service", "Members")
SHOWN = ("fiscal_year", "stated_change")


def sign(amount):
    return np.sign(amount) if abs(amount) > 0.5 else 0


def more_or_less(words):
    """The first amount that a sentence says employers pay, and its sign."""
    found = re.search(rf"({MONEY})\)? (more|less)", words)
    return found and (found[1], 1 if found[2] == "more" else -1)


@every_plan
def test_a_bills_heading_agrees_with_its_figures(case):
    for keys in case.bills("heading", 3):
        page = case.page("bill", **keys)
        if not page.headlines:  # the slider was moved to the plan's own value
            continue
        figures, worth = page.figures, page.figures["present_value_cost"]
        owed = figures["liability_change"]
        if sign(owed):
            assert f"would {'add' if owed > 0 else 'take'} {about(abs(owed))}" in page.answer, keys
        if said := re.search(
            rf"would (cost|save) (?:employers|the plan) about ({MONEY})", page.answer
        ):
            in_all = f"{said[2]} {'more' if said[1] == 'cost' else 'less'}"
            assert in_all in page.charts["cost_by_year"].title, keys
        by_payer = {name: np.array(cells) for name, *cells in page.tables["by_payer"].rows()}
        total, members = by_payer.pop("Total"), by_payer["Members"]
        parts = [x for name, x in by_payer.items() if name in PAYERS]
        assert sum(parts) == close_to(total, case), keys
        drawn = dict(page.charts["cost_by_year"].table().cut_to(range(30), SHOWN).rows())
        first = int(page.tables["by_payer"].columns[1].label)
        assert [drawn[first + x] for x in range(5)] == close_to(total - members, case), keys
        told = re.search(rf"about ({MONEY}) (?:more|less|in the first year)", page.lead)
        if told and page.headlines[2].value:
            assert told[1] in page.headlines[2].shown, keys
        change = column(page, "all_years", "change")
        assert dollars(change.sum()) == dollars(figures["total_cost"]), keys
        assert column(page, "fiscal_note", "change")[0] == figures["first_year_cost"], keys
        if figures["cost_p05"] is not None and "assumed_return" not in keys:
            assert figures["cost_p05"] <= worth <= figures["cost_p95"], keys
        elif figures["cost_p05"] is not None:
            assert sign(worth) in (sign(figures["cost_p05"]), sign(figures["cost_p95"]), 0), keys
        assert faults(page) == [], keys


@half_the_plans
def test_the_overview_measures_against_one_baseline(case):
    rng, law = (
        case.rng("baseline"),
        column(case.page("overview"), "projection", "employer_contributions"),
    )
    for keys in (*case.sliders(rng)[:2], next(case.provisions(rng))):
        page, s = case.page("overview", **keys), case.scenario(**keys)
        year = page.headlines[1].year
        first = year - s.finances.year
        extra = column(page, "projection", "employer_contributions")[first] - law[first]
        expected = dollars(abs(extra)), sign(extra)
        assert year >= s.effective_year or not s.bill.provisions, keys
        if f"in {year}" in page.answer and more_or_less(page.answer):
            assert more_or_less(page.answer) == expected, keys
        drawn, _, instead = page.explanation.partition("With the date held")
        if s.bill.provisions and more_or_less(drawn):
            assert more_or_less(drawn) == expected, keys
        if instead:
            cost = column(case.page("bill", **keys), "all_years", "change")[first - 1]
            assert more_or_less(instead) == (dollars(abs(cost)), sign(cost)), keys
        if when := re.search(r"funded (?:in|by) (\d{4})", page.answer):
            ours = s.finances.year + page.figures["funding_period"]
            assert int(when[1]) == ours or page.headlines[-1].detail.endswith(f"ours: {ours}"), keys
            assert page.headlines[-1].shown == when[1], keys


@every_plan
def test_the_steady_states_heading_agrees_with_its_tiles(case):
    for actual in (None, 5, 8.5):
        page = case.page("steady-state", actual_return=actual)
        settles = re.search(r"settle at ([\d.]+%) funded", page.answer)
        assert bool(settles) == bool(page.figures["funded_ratio"]), actual
        assert bool(settles) != ("does not settle" in page.explanation), actual
        assert not settles or page.headlines[0].shown == settles[1], actual
        assert re.search(r"Aiming at ([\d.]+%)", page.answer)[1] in page.headlines[0].label


@every_plan
def test_nothing_shown_is_absurd(case):
    rng = case.rng("absurd")
    for keys in (*case.bills("absurd", 1), {"policy": rng.choice(list(POLICIES))}):
        keys |= {"actual_return": rng.choice([None, 4, 9.5]), "years": rng.choice([50, 100])}
        page, s = case.page("funding", **keys), case.scenario(**keys)
        shown, books = page.tables["projection"].to_frame()[1:], s.under().books
        not_by_law = (books.members + books.deposits + books.proceeds)[shown.index]
        into_a_surplus = (shown.contributions - not_by_law)[shown.funded_ratio > 2.5]
        assert (into_a_surplus <= 1e-9 * s.finances.liability).all(), keys
        assert (shown.assets >= 0).all(), keys
        is_explained = any("goes below zero" in warning for warning in page.warnings)
        assert (shown.employer_contributions >= -0.5).all() or is_explained, keys
        words = ". ".join([page.answer, page.explanation, *(x.title for x in page.charts.values())])
        dates = re.findall(r"(?:funded|there|empty|run out\D*) (?:in|by) (\d{4})", words)
        assert all(int(date) >= NEXT_BUDGET_YEAR - 1 for date in dates), words
        assert faults(page) == [], keys


SLIPS = {
    "article": r"\b[Aa] (8|1[18](?!\d))|\b[Aa]n (?!8|1[18](?!\d))\d",
    "plural": r"(?<![\d.,])1 (years|points)\b|\b1st highest",
    "doubled": r"\b([a-z]+) \1\b|\.\.|, ,|\w [.,;](\s|$)",
    "capital": r"[a-z,;] (Your plan|With a COLA)",
    "sign": r"\b(grow by|short by|surplus of|(cost|save)s about|[Ii]ncrease needed.*) \u2212",
    "notation": r"\de[+-]\d",
    "key": "|".join(rf"\b{key}\b" for key in PARAMETERS if "_" in key),
    "no period": r"\b(in|period|rolling) (none(?! of|\.)|over \d)",
    "spelling": r"modell|labell|colour|favour|neighbour|amortis|recognis|per cent",
}
TYPED = "custom&assets=80&liability=100&payroll=30&benefits=6&plan_normal_cost=12&plan_return=7"


def texts(page):
    found = [page.answer, page.explanation, page.scope, page.caveat, *page.notes, *page.warnings]
    found += [*page.sources, *page.hints.values(), *(x.detail for x in page.offers)]
    found += [f"{x.label}: {x.shown}; {x.about}" for x in page.headlines]
    parts = "title", "subtitle", "caption", "heading", "assumptions", "credit_line"
    return found + [getattr(block, part, "") for block in page.blocks for part in parts]


@pytest.mark.parametrize(
    ("view", "link"),
    [
        ("overview", f"{TYPED}&assumed_return=8&plan_layer_years=1"),
        ("steady-state", TYPED),
        ("cross-subsidies", TYPED),
        ("risk-sharing", f"{TYPED}&hurdle=8&promised_multiplier=2.3"),
        ("risk-sharing", "wisconsin-rs-2024&payroll_growth=0"),
        ("steady-state", "wisconsin-rs-2024"),
        ("bill", "wisconsin-rs-2024&cola_cut=100&cola_cut_years=1&deposit=11"),
    ],
)
def test_sentences_have_no_slips(view, link):
    words = texts(run_view(view, f"v=3&paths=100&plan={link}"))
    assert [(name, x) for name, slip in SLIPS.items() for x in words if re.search(slip, x)] == []


def test_a_figures_article_is_as_spoken():
    phrases = ["a 7%", "an 8%", "an 8.5%", "an 11%", "an 18.2%", "an 80%", "a 1.8%", "a 110%"]
    assert [with_article(each.split()[1]) for each in phrases] == phrases


def test_a_plans_name_takes_a_singular_verb():
    names = {plan.name for plan in built_in_plans().values()}
    assert [name for name in names if re.search(r"\b[a-z]+s$", name)] == []
