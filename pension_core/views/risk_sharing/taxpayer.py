"""What a linked annuity saves the sponsor."""

import numpy as np

from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line, Mark, level
from pension_core.results.table import Table
from pension_core.results.units import Unit, dollars, percent, rate
from pension_core.risk_sharing import annuities, reform
from pension_core.risk_sharing.reform import Promises
from pension_core.views.risk_sharing.terms import Terms

HURDLES = np.arange(2, 19) / 200
HURDLE_AXIS = Axis("Hurdle", Unit.RATE)
LARGER_SAVING = (
    "For all states, our saving in contributions is well above the authors'; “Can I trust this?” "
    "shows by how much."
)
_FLOORS = ((False, "No floor", palette.MAIN), (True, "With a floor", palette.SECOND))


def hurdle_charts(terms: Terms, after: Promises, floor_cost: float) -> list[Chart]:
    s, before = terms.s, terms.before
    hurdles = np.union1d(HURDLES, s.hurdle)
    reformed = {
        floor: [terms.after(each, floor) for each in hurdles.tolist()] for floor in (False, True)
    }
    per = 1.0 if s.is_closed else s.finances.payroll

    def demand(promises: Promises) -> float:
        return terms.demand(promises).total / per

    def abo(promises: Promises) -> float:
        return promises.abo

    liabilities, demands = (
        [
            *(
                Line(
                    label,
                    hurdles,
                    np.array([measure(each) for each in reformed[floor]]),
                    style,
                    compared=floor == s.floor,
                )
                for floor, label, style in _FLOORS
            ),
            level(terms.unlinked, hurdles, measure(before), palette.CHARGED),
        ]
        for measure in (abo, demand)
    )
    unit, of = (Unit.DOLLARS, "a year") if s.is_closed else (Unit.PERCENT, "of payroll")
    at = f"At a {rate(s.hurdle)} hurdle {'with' if s.floor else 'and no'} {'a ' * s.floor}floor"
    return [
        terms.plan_chart(
            "liability_by_hurdle",
            f"{at}, the liability goes from {dollars(before.abo)} to {dollars(after.abo)}",
            f"{s.finances.name}: market value of benefits earned so far (ABO)",
            HURDLE_AXIS,
            Axis("Liability, dollars", Unit.DOLLARS, (0, before.abo * 1.25)),
            lines=liabilities,
            marks=[Mark(dollars(after.abo), s.hurdle, after.abo)],
            caption=f"At this hurdle the floor costs {dollars(floor_cost)}.",
        ),
        terms.plan_chart(
            "demand_by_hurdle",
            f"{at}, the change needed in contributions goes from {unit.show(demand(before))} to "
            f"{unit.show(demand(after))} {of}",
            f"{s.finances.name}: what would fund the market value in "
            f"{s.shown('amortization_years')}",
            HURDLE_AXIS,
            Axis("Change needed, " + ("dollars" if s.is_closed else "percent of payroll"), unit),
            keys=("payroll_growth", "wage_risk"),
            also=f"; from assets of {dollars(terms.sponsor.assets)} and contributions of "
            f"{dollars(terms.sponsor.contributions)} a year",
            lines=demands,
            marks=[Mark(unit.show(demand(after)), s.hurdle, demand(after))],
            caption="Below zero, present contributions are more than enough.",
        ),
    ]


def measures_table(terms: Terms, bare: Promises, floored: Promises) -> Table:
    labels = ("Earned on today's pay (ABO)", "With raises (EAN)", "With all future service (PVB)")
    return Table.from_rows(
        "liabilities",
        f"The liability at market value, with a {rate(terms.s.hurdle)} hurdle",
        [
            ("measure", "Measure", Unit.TEXT),
            ("before", terms.unlinked, Unit.DOLLARS),
            ("no_floor", "Linked, no floor", Unit.DOLLARS),
            ("with_floor", "Linked, with a floor", Unit.DOLLARS),
        ],
        [
            (label, *(getattr(each, measure) for each in (terms.before, bare, floored)))
            for label, measure in zip(labels, reform.MEASURES, strict=True)
        ],
        caption="As the paper's Tables 3 and 4.",
        marked=(0, 2 + terms.s.floor),
    )


def demands_table(terms: Terms, after: Promises) -> Table:
    rows = [
        (
            label + ", with wage risk" * wage_risk,
            demand.service,
            demand.legacy,
            demand.total,
            terms.of_payroll(demand.total),
            terms.per_household(demand.total),
        )
        for label, promises in ((terms.unlinked, terms.before), ("Linked annuity", after))
        for wage_risk in (False, True)
        for demand in [terms.demand(promises, wage_risk)]
    ]
    return Table.from_rows(
        "revenue_demands",
        "The rise in yearly contributions that reaches full funding",
        [
            ("benefits", "Benefits", Unit.TEXT),
            ("service_cost", "For new service", Unit.DOLLARS),
            ("legacy_debt", "For old debt", Unit.DOLLARS),
            ("total", "In all", Unit.DOLLARS),
            ("share_of_payroll", "Of payroll", Unit.PERCENT),
            ("per_household", "Per household", Unit.DOLLARS),
        ],
        rows,
        caption="As the paper's Tables 5 and 6. Assets are taken to earn the real interest rate.",
        marked=(2 + terms.s.wage_risk, 3),
    )


def equivalents(terms: Terms, after: Promises) -> tuple[float | None, float | None]:
    """The member contribution rise, and the collective DC employer rate, that save as much."""
    plan = terms.s.finances
    saving = terms.of_payroll(float(terms.demand(terms.before).total - terms.demand(after).total))
    if saving is None:
        return None, None
    service_cost = (
        float(terms.demand(terms.before).service + terms.sponsor.contributions) / plan.payroll
    )
    return saving, reform.equivalent_dc_rate(
        service_cost, saving, plan.member_rate, 1 - plan.in_social_security
    )


def equivalents_table(terms: Terms, saving: float, dc_rate: float) -> Table:
    s, plan = terms.s, terms.s.finances
    outside = 1 - plan.in_social_security
    joining = (
        f" Employers also pay {rate(reform.SOCIAL_SECURITY_RATE)} for the {rate(outside)} of "
        "members who would have to join Social Security."
    )
    return Table.from_rows(
        "equivalent_reforms",
        f"Three reforms that each {'save' if saving >= 0 else 'cost'} taxpayers "
        f"{percent(abs(saving))} of payroll",
        [
            ("reform", "Reform", Unit.TEXT),
            ("term", "Its key term", Unit.TEXT),
            ("value", "Set at", Unit.PERCENT),
            ("borne_by", "Who carries the change", Unit.TEXT),
        ],
        [
            ("Link pensions to returns", "Hurdle", s.hurdle, "Retirees, as risk"),
            ("Change member contributions", "Rise, as a share of pay", saving, "Workers, as cash"),
            (
                "Freeze the plan; start a collective DC",
                "Employer rate",
                dc_rate,
                "Workers, as risk",
            ),
        ],
        caption="The method of the paper's Tables 6 and 7. "
        f"{LARGER_SAVING}{joining * (outside > 0)}"
        + " A rate below zero means that no freeze saves as much."
        * (dc_rate < 0),
    )


def annuities_table(terms: Terms) -> Table:
    s, market = terms.s, terms.market
    alive = annuities.survival()[annuities.RETIREMENT_AGE]
    indexed = annuities.fixed_cola(market, market.inflation)
    kinds = {
        "Never raised": market.bonds,
        f"With {terms.cola_words}": terms.cola_prices,
        "Indexed to inflation": indexed,
        "Linked, no floor": annuities.linked(market, s.hurdle, floor=False),
        "Linked, with a floor": annuities.linked(market, s.hurdle, floor=True),
        "Conditionally indexed (floor and ceiling)": annuities.conditionally_indexed(
            market, s.hurdle
        ),
    }
    rough = -annuities.rule_of_thumb(market, s.hurdle, alive)
    return Table.from_rows(
        "annuity_values",
        f"What a pension that starts at $1 a year is worth at {annuities.RETIREMENT_AGE}",
        [
            ("annuity", "Kind of pension", Unit.TEXT),
            ("value", "Market value, dollars", Unit.NUMBER),
            ("against_indexed", "Against an indexed one", Unit.SIGNED_PERCENT),
            ("rule_of_thumb", "By rule of thumb", Unit.SIGNED_PERCENT),
        ],
        [
            (
                label,
                alive @ prices,
                alive @ prices / (alive @ indexed) - 1,
                rough if label == "Linked, no floor" else None,
            )
            for label, prices in kinds.items()
        ],
        caption="As the paper's section 2.2. The rule of thumb is the pension's duration times the "
        "hurdle's excess over the real interest rate; it overstates a large saving.",
    )
