"""The stress report: three markets, with payments that follow the law or only grow with revenue."""

from dataclasses import dataclass
from functools import cached_property

from pension_core.analysis.budget import TAX_GROWTH
from pension_core.analysis.stress_report import (
    HORIZONS,
    Course,
    MarketName,
    Paying,
    StressReport,
    exposure,
    stress_report,
)
from pension_core.data_files import reference
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line
from pension_core.results.result import Block
from pension_core.results.table import Heading, Table
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, estimate, is_missing, percent, rate, whole_percent
from pension_core.views.common import credits, law_words, wording
from pension_core.views.common.budget import part_of_the_state
from pension_core.views.common.trajectories import FUNDED_AXIS, YEAR

FRAMEWORK = (
    "The stress report follows the Foundation for Public Pension Risk Reporting (Pew and Harvard "
    "Kennedy School, 2018) in outline. Its markets and its revenue growth are ours."
)
_MARKETS: dict[MarketName, tuple[str, palette.Style]] = {
    "as-assumed": ("As assumed", palette.AS_IT_IS),
    "low-returns": ("Low returns", palette.MAIN),
    "crash": ("After a crash", palette.SECOND),
}
_IN_FULL: tuple[Heading, ...] = (
    ("contributions", "Contributions follow", Unit.TEXT),
    ("markets", "Markets", Unit.TEXT),
    ("year", "Fiscal year", Unit.PLAIN),
    ("employers", "Employers pay", Unit.DOLLARS),
    ("employer_rate", "Employer rate", Unit.PERCENT),
    ("share_of_taxes", "The state's payment over its taxes", Unit.PERCENT),
    ("employers_over_taxes", "Employers' cost over state taxes", Unit.PERCENT),
    ("funded_ratio", "Funded ratio", Unit.WHOLE_PERCENT),
    ("cash_flow", "Cash flow over assets", Unit.SIGNED_PERCENT),
)
_MEASURES = {name: (label, unit) for name, label, unit in _IN_FULL}
_A_RISE = 1.01


@dataclass(frozen=True)
class Stressed:
    s: Scenario

    @cached_property
    def found(self) -> StressReport:
        s = self.s
        return stress_report(s.under(), s.finances, part_of_the_state(s), s.budget_year)

    @property
    def blocks(self) -> list[Block]:
        tables = self._at_the_horizons("law"), self._at_the_horizons("revenue")
        return [self._rate_chart(), self._funding_chart(), *tables, self._exposure()]

    @property
    def in_full(self) -> Table:
        rows = [
            (paying, name, year, *(getattr(course, x)[n] for x in list(_MEASURES)[3:]))
            for paying, courses in self.found.courses.items()
            for name, course in courses.items()
            for n, year in enumerate(self.found.years)
        ]
        return Table.from_rows("stress_report", "The stress report, year by year", _IN_FULL, rows)

    @property
    def _paid(self) -> str:
        return "employers" if self.s.is_closed else "employer_rate"

    @property
    def _policy(self) -> str:
        if self.s.policy != "current" or self.s.bill.provisions:
            return "in this scenario"
        return "under current law" if law_words.is_known(self.s) else "under the rule we assume"

    @property
    def _markets(self) -> str:
        returns, first = self.found.returns, self.found.years[0]
        low, loss = rate(returns["low-returns"][-1]), rate(-returns["crash"][0])
        return f"Low returns are {low} a year from {first}; the crash is a {loss} loss, then {low}."

    @property
    def _revenue(self) -> str:
        return (
            f"Employers' payment grows {rate(TAX_GROWTH)} a year (ours) from "
            f"{self.found.grows_from} until the target is reached. An empty fund pays benefits as "
            "they fall due."
        )

    def _chart(self, name: str, title: str, subtitle: str, paying: Paying, measure: str) -> Chart:
        s, (label, unit) = self.s, _MEASURES[measure]
        how = wording.named_policy(s, s.policy) if paying == "law" else "payments grow with revenue"
        keys = P.assumed_return, P.payroll_growth
        assumed, source, _ = credits.for_plan(s, credits.FUNDING_PAPER, *keys, also=how)
        lines = [
            Line(words, self.found.years, getattr(course, measure), style, compared=n == "crash")
            for n, course in self.found.courses[paying].items()
            for words, style in [_MARKETS[n]]
        ]
        return Chart(
            name,
            title,
            f"{s.finances.name}: {subtitle}",
            YEAR,
            FUNDED_AXIS if measure == "funded_ratio" else Axis(label, unit),
            assumed,
            source,
            credits.projection_line(s, f"{rate(s.assumed_return)} assumed"),
            lines,
            caption=f"{self._markets} {self._revenue if paying == 'revenue' else ''}".strip(),
        )

    def _rate_chart(self) -> Chart:
        ahead = slice(max(self.s.budget_year - self.found.years[0], 0), None)
        courses, years = self.found.courses["law"], self.found.years[ahead]
        usual, paid = (
            list(getattr(courses[x], self._paid)[ahead]) for x in ("as-assumed", "crash")
        )
        show, most = estimate if self.s.is_closed else percent, max(paid)
        what = "employers' cost" if self.s.is_closed else "the employer rate"
        title = f"After a crash, {what} reaches {show(most)} in {years[paid.index(most)]}"
        if most <= max(usual) * _A_RISE:
            title = f"Even after a crash, {what} is at most {show(most)} from {years[0]}"
        unit = "dollars" if self.s.is_closed else "% of payroll"
        subtitle = f"employer contributions {self._policy}, {unit}"
        return self._chart("stressed_rate", title, subtitle, "law", self._paid)

    def _outcome(self, course: Course) -> str:
        if course.empty_in:
            return f"empty in {course.empty_in}"
        return f"{wording.funded(course.funded_ratio[-1])} funded in {self.found.years[-1]}"

    def _funding_chart(self) -> Chart:
        after = self._outcome(self.found.courses["revenue"]["crash"])
        title = f"If payments only grow with revenue, a crash leaves it {after}"
        subtitle = "funded ratio, with payments tied to revenue"
        return self._chart("stressed_funding", title, subtitle, "revenue", "funded_ratio")

    def _at_the_horizons(self, paying: Paying) -> Table:
        s, courses, years = self.s, self.found.courses[paying], self.found.years
        usual = self.found.courses["law"]["as-assumed"]
        against = "share_of_taxes" if usual.share_of_taxes[0] > 0 else "employers_over_taxes"
        has_taxes = not is_missing(float(getattr(usual, against)[0]))
        measures = [self._paid, *([against] if has_taxes else []), "funded_ratio", "cash_flow"]
        rows = [
            (
                _MEASURES[measure][0],
                _MARKETS[name][0],
                *(getattr(course, measure)[ahead - 1] for ahead in HORIZONS),
            )
            for measure in measures
            for name, course in courses.items()
        ]
        headings = [("measure", "Measure", Unit.TEXT), ("markets", "Markets", Unit.TEXT)]
        headings += [(f"in_{n}_years", f"{n} years: {years[n - 1]}", Unit.NUMBER) for n in HORIZONS]
        how = self._policy if paying == "law" else "with payments tied to revenue"
        low, caption = self._outcome(courses["low-returns"]), self._revenue
        if paying == "law":
            caption = f"{self._markets} {self._yardsticks(has_taxes, against)}"
        return Table.from_rows(
            f"stress_by_{paying}",
            wording.capitalized(f"{how}, low returns leave {wording.plan_name(s)} {low}"),
            headings,
            rows,
            caption=f"Modeled. {caption}",
            row_units=[_MEASURES[measure][1] for measure in measures for _ in courses],
        )

    def _yardsticks(self, has_taxes: bool, against: str) -> str:
        words = "Cash flow is contributions less benefits and expenses."
        if has_taxes:
            year, doubt = reference("states")["taxes_year"], "state_share" in self.s.law.unverified
            words += f" Taxes are {year}'s, grown {rate(TAX_GROWTH)} a year in every market (ours)."
            if against == "share_of_taxes":
                return words + (" The state's share is not verified." if doubt else "")
            is_known = self.s.law.state_share is not None
            words += f" The state's own part is {'nothing' if is_known else 'not known'}."
        return words

    def _exposure(self) -> Table:
        s = self.s
        now, safe = exposure(s.under(), s.low_risk_rate), rate(s.low_risk_rate)
        assumed = rate(s.assumed_return)
        rows = [
            (f"Assets, at {s.asset_basis} value", now.assets, Unit.DOLLARS),
            ("Assets over payroll", now.over_payroll, Unit.NUMBER),
            (f"Liability at the assumed {assumed}", now.liability, Unit.DOLLARS),
            (f"Liability at a low-risk {safe}, modeled", now.at_low_risk, Unit.DOLLARS),
            ("Funded ratio at that rate", now.assets / now.at_low_risk, Unit.PERCENT),
        ]
        caption = ""
        if now.over_payroll:
            caption = f"Each 1% that assets lose is {percent(now.over_payroll / 100)} of payroll."
        return Table.from_rows(
            "exposure",
            f"At a low-risk {safe}, the liability is {dollars(now.at_low_risk)} and "
            f"{whole_percent(now.assets / now.at_low_risk)} funded",
            [("measure", "Measure", Unit.TEXT), ("value", str(s.finances.year), Unit.NUMBER)],
            [row[:2] for row in rows],
            caption=caption,
            row_units=[unit for _, _, unit in rows],
        )
