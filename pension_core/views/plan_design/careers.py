"""The two formulas career by career: who gains, and what one member gets."""

from collections.abc import Callable

from pension_core.benefits.cross_subsidies import distribution
from pension_core.benefits.formula import Formula
from pension_core.benefits.one_member import replacement_rate, years_of_pay_earned
from pension_core.numeric import Floats
from pension_core.results.axes import round_up
from pension_core.results.chart import Axis, Chart, Line, Mark
from pension_core.results.table import Table
from pension_core.results.units import Unit, percent, points, whole_percent
from pension_core.views.common import members
from pension_core.views.plan_design.pair import Pair


def member_outcome(pair: Pair) -> str:
    s = pair.s
    gain = pair.gain[members.member_cell(s, pair.own.careers)]
    better = pair.own if gain > 0 else pair.versus
    outcome = f"is {percent(abs(gain))} of pay a year better off under {better.name}"
    years = s.exit_age - s.entry_age
    stay = f"{years} year{'s' * (years != 1)}"
    return f"member who starts at {s.entry_age} and leaves after {stay} " + (
        outcome if abs(gain) >= 5e-4 else "fares the same under both"
    )


def gain_chart(pair: Pair) -> Chart:
    s, careers = pair.s, pair.own.careers
    gain = pair.gain[members.member_cell(s, careers)]
    lines = members.entry_lines(careers, pair.gain, s.career_axis)
    return pair.chart(
        "gain_by_career",
        f"A {member_outcome(pair)}",
        f"Benefit less her own contributions: {pair.own.name} minus {pair.versus.name}",
        pair.career_axis,
        Axis("Gain or loss, percent of her pay", Unit.SIGNED_PERCENT, (-0.06, 0.06)),
        lines=members.with_level(lines, "No change", 0.0),
        marks=[Mark(f"Starts at {s.entry_age}, leaves at {s.exit_age}", pair.member_at, gain)],
        switches=("career_axis",),
    )


def cost_charts(pair: Pair) -> list[Chart]:
    ranges = [members.drawn_range(side.books) for side in pair.sides]
    same_axis = Axis("Cost, percent of her pay", Unit.PERCENT, (0, round_up(max(map(max, ranges)))))
    return [
        pair.chart(
            f"{side.role}_costs",
            f"{side.name}: careers cost from {percent(lowest)} to {percent(highest)} of pay",
            "What each career's own benefit costs, on the plan's books",
            pair.career_axis,
            same_axis,
            of=side,
            lines=members.with_level(
                members.entry_lines(side.careers, side.books.cost_rate, pair.s.career_axis),
                f"Average: {percent(side.books.normal_cost)}",
                side.books.normal_cost,
            ),
            caption="As the paper's Figures 2 and 3.",
        )
        for side, (lowest, highest) in zip(pair.sides, ranges, strict=True)
    ]


def member_charts(pair: Pair) -> list[Chart]:
    s = pair.s
    cell = members.member_cell(s, pair.own.careers)

    def drawn(measure: Callable[[Formula, float], Floats]) -> tuple[list[Line], float, float]:
        values = [measure(side.formula, s.assumed_return) for side in pair.sides]
        lines = [
            Line(
                side.name,
                *members.career(side.careers, each, s.entry_age, s.career_axis),
                side.style,
                compared=side is pair.own,
            )
            for side, each in zip(pair.sides, values, strict=True)
        ]
        return lines, values[0][cell], values[1][cell]

    pensions, own_share, versus_share = drawn(replacement_rate)
    worth, own_worth, versus_worth = drawn(years_of_pay_earned)
    own_pension, versus_pension = (
        f"{whole_percent(share)} of final pay from {side.careers.start_age[cell]}"
        if share and side.careers.vested[cell]
        else "only a refund"
        for side, share in zip(pair.sides, (own_share, versus_share), strict=True)
    )
    return [
        pair.chart(
            "replacement_by_career",
            f"Leaving at {s.exit_age}, she can draw {own_pension} under {pair.own.name}, or "
            f"{versus_pension} under the other",
            f"First yearly pension of a member who starts at {s.entry_age}",
            pair.career_axis,
            Axis("Percent of her final pay", Unit.PERCENT, (0, 1)),
            lines=pensions,
            marks=[Mark(f"Leaves at {s.exit_age}", pair.member_at, own_share)],
            caption="Accounts are turned wholly into a pension. A later pension looks larger, "
            "because final pay is not raised for inflation while she waits; and she may do better "
            "with a refund.",
        ),
        pair.chart(
            "build_up",
            f"By {s.exit_age} her benefit is worth {own_worth:.1f} years of pay under "
            f"{pair.own.name}, and {versus_worth:.1f} under the other",
            f"Value on leaving, her own contributions included, if she starts at {s.entry_age}",
            pair.career_axis,
            Axis("Years of her final pay", Unit.NUMBER, (0, 6)),
            lines=worth,
            marks=[Mark(f"Leaves at {s.exit_age}", pair.member_at, own_worth)],
        ),
    ]


def statistics_table(pair: Pair) -> Table:
    columns = []
    for side in pair.sides:
        spread = distribution(side.books, side.books.cost_rate - side.books.normal_cost)
        lowest, highest = members.drawn_range(side.books)
        columns.append(
            {
                "Normal cost": side.books.normal_cost,
                "Paid by members": side.formula.benefit.member_rate,
                "Paid by employers": side.employer_cost,
                "Cheapest career drawn": lowest,
                "Dearest career drawn": highest,
                "Largest loss drawn": lowest - side.books.normal_cost,
                "Largest gain drawn": highest - side.books.normal_cost,
                "New hires who get less than the average": spread.loser_share,
                "Their share of all pay": spread.loser_earnings_share,
                "Their average loss": spread.loser_average,
                "The others' average gain": spread.winner_average,
                "What employers fund for those who lose": spread.loser_average
                and side.employer_cost + spread.loser_average,
                "And for the others": spread.winner_average
                and side.employer_cost + spread.winner_average,
                "Moved between members": spread.redistribution,
            }
        )
    switch = distribution(pair.own.books, pair.gain)
    averages = [
        f"{whole_percent(share)} of new hires {verb}, by {points(average)} on average"
        for share, average, verb in (
            (switch.winner_share, switch.winner_average, "gain"),
            (switch.loser_share, switch.loser_average, "lose"),
        )
        if average is not None
    ]
    return side_by_side(
        pair,
        "formula_statistics",
        "The two formulas in figures",
        columns,
        f"As the paper's Table 1. With {pair.own.name} in place of {pair.versus.name}, "
        f"{'; '.join(averages) or 'nobody gains or loses'}.",
    )


def side_by_side(
    pair: Pair, name: str, title: str, columns: list[dict[str, float | None]], caption: str
) -> Table:
    headings = [(side.role, side.name, Unit.PERCENT) for side in pair.sides]
    rows = [(label, *(column[label] for column in columns)) for label in columns[0]]
    return Table.from_rows(
        name, title, [("measure", "Measure", Unit.TEXT), *headings], rows, caption=caption
    )
