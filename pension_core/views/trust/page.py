"""Puts the trust page together."""

from collections import Counter

from pension_core.data_files import reference
from pension_core.guides import papers
from pension_core.plans.credit import DATA_CREDIT
from pension_core.plans.statutes import stated_laws
from pension_core.plans.tiers import terms_by_grade
from pension_core.results.result import Block, Headline, Prose, Result, folded
from pension_core.scenario.scenario import Scenario
from pension_core.units import in_sentence
from pension_core.views.common import credits, law_words
from pension_core.views.common.grades import GRADES
from pension_core.views.trust import tables
from pension_core.views.trust.papers import checked_figures, claims_table, figure_blocks
from pension_core.views.trust.record import LINES, first_rates_chart, measured_gaps, record_table
from pension_core.views.view import TrustLine, View

_HEADLINES: tuple[TrustLine, ...] = ("certified-rate", "first-rate", "funding-date", "bill-cost")


def trust(_scenario: Scenario) -> Result:
    gaps, checked = measured_gaps(), checked_figures()
    headlines = [
        Headline(number, gaps[line].median, unit, f"median gap, {gaps[line].cases} cases")
        for line, (number, unit, _) in LINES.items()
        if line in _HEADLINES
    ]
    agree = sum(each.agrees_with(ours) for each, ours in checked)
    figures: dict[str, float | None] = {"compared": len(checked), "agree": agree}
    figures["differ"] = len(checked) - agree
    figures |= {f"{line.replace('-', '_')}_gap": each.median for line, each in gaps.items()}
    blocks: list[Block] = [
        by_kind := record_table(gaps),
        first_rates_chart(gaps["first-rate"]),
        Prose("limits", "What the models leave out", tuple(reference("limits")["limits"])),
        claims_table(),
        *folded("contributions", tables.certified_table(), tables.later_rates_table()),
        *folded("bills", tables.kinds_table(), tables.bills_table()),
        *folded("projections", tables.actuaries_table(), tables.backtest_table()),
        *folded("papers", *figure_blocks()),
    ]
    rates, bills = headlines[0].shown, headlines[-1].shown
    answer = f"We have missed certified rates by about {rates}, and bills' costs by {bills}"
    return Result(answer, headlines, figures, blocks, sources=_all_sources(), main_table=by_kind)


def _all_sources() -> list[str]:
    sharing = reference("risk_sharing")
    grades = ", ".join(f"{GRADES[grade].lower()}: {n}" for grade, n in terms_by_grade().items())
    seen = Counter(law.grade for law in stated_laws().values())
    rules = ", ".join(f"{in_sentence(words)}: {seen[x]}" for x, words in law_words.GRADES.items())
    lines = [
        *papers().values(),
        f"Plans' finances: {DATA_CREDIT}",
        f"Funding laws, each cited on its plan's pages. By how the rule was seen, {rules}.",
        f"Benefit terms, each cited on its plan's pages. By how they were seen, {grades}.",
        credits.MORTALITY_SOURCE,
        f"Retirees' ages and raises for risk sharing: {sharing['retirees']['source']}.",
        f"{sharing['wisconsin']['source']}.",
        *credits.state_sources("households", "pupils", "prices"),
    ]
    return list(dict.fromkeys(lines))


VIEW = View("trust", "Can I trust this?", "How far off might a number be?", trust)
