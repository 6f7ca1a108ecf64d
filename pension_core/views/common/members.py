"""The career charts that several pages draw."""

from collections.abc import Sequence
from dataclasses import replace

from pension_core.analysis.careers import CareerAxis, drawn, drawn_range, envelope
from pension_core.analysis.subsidies import Subsidies, horizons_agree
from pension_core.benefits.careers import Careers
from pension_core.benefits.formula import PensionTerms
from pension_core.guides import Link
from pension_core.numeric import Floats
from pension_core.plans.formulas import example_formulas
from pension_core.results import palette
from pension_core.results.chart import Axis, Band, Chart, Line, Mark, with_level, with_zero
from pension_core.results.result import Prose, Result
from pension_core.scenario.link import write_link
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, percent, rate, whole_percent
from pension_core.views.common import credits
from pension_core.views.common.wording import plan_name

EXIT_AGE = Axis("Age at exit", name="age_on_leaving")
COST_AXIS = Axis("Normal cost, % of pay", Unit.PERCENT, (0, 0.3))
COST_SUBTITLE = "Normal cost by age at hire and at exit, % of pay"
NEW_HIRES = "Normal costs by career are for one tier; other members may have other benefits."
_LESS_BUT_HER_OWN = "Gets less, but at least her own contributions"
_HORIZONS_AGREE = (
    "The three horizons give the same answer while the discount rate and the actual return equal "
    "the assumed return, and the target is 100%."
)


def less_than(subsidies: Subsidies, whom: str = "") -> str:
    """The measure is the authors', so a sentence that holds this names them."""
    share = whole_percent(subsidies.spread.loser_share)
    what = "is paid in" if subsidies.is_charged else "the average"
    return f"{share}{whom and f' of {whom}'} get less than {what}"


def keeps_her_own(subsidies: Subsidies) -> str:
    """Empty where that is not so: an account can lose money, and some members pay nothing."""
    terms = subsidies.formula.benefit
    if not isinstance(terms, PensionTerms) or not terms.member_rate:
        return ""
    own = "pension contributions" if terms.account else "contributions"
    return f"every member gets at least her own {own} back"


def remark(s: Scenario, subsidies: Subsidies) -> str:
    if subsidies.horizon != subsidies.asked:
        return (
            "These settings have no steady-state contribution, so the short-run one is shown, "
            "with benefits valued at the actual return."
        )
    if subsidies.horizon == "steady-state":
        return (
            "In the steady state, benefits are valued at the actual return "
            f"({rate(s.actual_return)}): any other rate would mislabel what passes between "
            "generations."
        )
    if subsidies.is_charged:
        return ""
    rates = f"{rate(subsidies.valued_at)}, not on {rate(s.assumed_return)}"
    return f"The average is what would be paid in if the plan budgeted on {rates}."


def credit(s: Scenario, subsidies: Subsidies, figure: int | None = None) -> credits.Credit:
    paper = credits.SUBSIDY_PAPER + (f", Figure {figure}" if figure else "")
    if subsidies.horizon == "steady-state":
        return credits.for_steady_state(s, paper)
    at = subsidies.valued_at
    also = f"discount rate {rate(at)}"
    return credits.for_formula(s, paper, P.assumed_return, also=also, valued_at=at)


def entry_lines(careers: Careers, values: Floats, by: CareerAxis = "exit-age") -> list[Line]:
    """Shades of one hue, labeled at the two ends."""
    by_age = drawn(careers, values, by)
    ends = min(by_age), max(by_age)
    return [
        Line(f"Hired at {age}", *series, style, age in ends, age == ends[0], f"starts_at_{age}")
        for style, (age, series) in zip(palette.ENTRY_AGES, by_age.items(), strict=False)
    ]


def member_mark(s: Scenario, x: float, y: float) -> Mark:
    return Mark(f"Hired at {s.entry_age}, exits at {s.exit_age}", x, y)


def cost_chart(
    s: Scenario, name: str, subsidies: Subsidies, caption: str = "", figure: int | None = None
) -> Chart:
    surface, paid = subsidies.surface, subsidies.contribution
    lowest, highest = map(whole_percent, drawn_range(surface))
    title = f"A career's benefit costs {lowest} to {highest} of pay"
    label = f"{'Average' if subsidies.asked == 'planned' else 'Paid in'}: {percent(paid)}"
    column = f"{'paid_in_for_all' if subsidies.is_charged else 'average_cost'} {percent(paid)}"
    lines = with_level(entry_lines(surface.careers, surface.cost_rate), label, paid, name=column)
    parts = EXIT_AGE, COST_AXIS, *credit(s, subsidies, figure), lines
    subtitle = f"{COST_SUBTITLE}, valued at {rate(subsidies.valued_at)}"
    return Chart(name, title, subtitle, *parts, caption=caption)


def fan_chart(s: Scenario, subsidies: Subsidies, marks: Sequence[Mark] = ()) -> Chart:
    (youngest, oldest), ages, low, average, high = envelope(subsidies.surface, subsidies.gain)
    singly = entry_lines(subsidies.surface.careers, subsidies.gain)
    lines = with_zero([replace(line, hidden=True) for line in singly], "Breaks even")
    lines.append(Line("Average", ages, average, palette.REPORTED, compared=True))
    hired = f"Hired at {youngest}\u2013{oldest}"
    paid = f"{percent(subsidies.contribution)} {'paid in' if subsidies.is_charged else 'average'}"
    against = f"Each career's normal cost less the {paid}. The band spans ages at hire."
    small_print = credit(s, subsidies)
    horizon = s.changed(horizon=subsidies.horizon).setting(P.horizon)
    agree = horizons_agree(s.mature, s.discount_rate)
    return Chart(
        "cross_subsidy_fan",
        f"By Costrell\u2013McGee's measure, {less_than(subsidies)}",
        "Cross-subsidy, % of pay",
        EXIT_AGE,
        Axis("Cross-subsidy, % of pay", Unit.SIGNED_PERCENT, (-0.15, 0.15)),
        *small_print._replace(assumptions=f"{small_print.assumptions}; {horizon}"),
        lines,
        [Band("Lowest", "Highest", ages, low, high, 0.3, label=hired, is_signed=True)],
        marks=marks,
        caption=f"{against} {_HORIZONS_AGREE if agree else remark(s, subsidies)}",
        switches=(P.horizon,),
        zones=("Gets more", _LESS_BUT_HER_OWN if keeps_her_own(subsidies) else "Gets less"),
    )


def formula_offer(s: Scenario) -> Prose:
    """What a plan whose formula is not modeled shows in place of career charts."""
    heading = f"The benefit formula of {plan_name(s)} is not modeled"
    text = (
        "Normal costs by career need the plan's benefit terms. Start from the nearest formula and "
        "edit it, or load a formula file there."
    )
    links = [
        Link(f"Start from {formula.name}", "plan-design", write_link(s.changed(formula=name)))
        for name, formula in example_formulas().items()
    ]
    return Prose("no_formula", heading, [text], links)


def without_formula(s: Scenario) -> Result:
    return Result(
        f"This page needs benefit rules, and those of {plan_name(s)} are not built in",
        blocks=[replace(formula_offer(s), heading="Describe its formula")],
        sources=credits.sources(s),
    )
