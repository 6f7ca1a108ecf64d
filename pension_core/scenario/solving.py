"""Finds the value of one term of a bill at which a figure meets a goal.

Only values that a bill would state are tried, each as if it were typed, so the answer can be typed
back. A trial of a bill for members is slow, and so the search is sparing with them.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import Any, Literal, NamedTuple

from pension_core import limits
from pension_core.analysis.bill.note import figures_of
from pension_core.analysis.bill.provision import Provision, rounded
from pension_core.analysis.bill.provisions.bond import Bond
from pension_core.analysis.bill.provisions.cola_cut import ColaCut
from pension_core.analysis.bill.provisions.contribution_rates import ContributionRates
from pension_core.analysis.bill.provisions.deposit import Deposit
from pension_core.analysis.bill.provisions.future_service import FutureService
from pension_core.analysis.bill.provisions.member_terms import MemberTerms
from pension_core.analysis.bill.provisions.new_tier import NewTier
from pension_core.analysis.bill.provisions.skipped_payment import SkippedPayment
from pension_core.errors import InputError
from pension_core.funding.baseline import Baseline
from pension_core.scenario.bill_keys import GOAL_UNITS, PROVISIONS, STATING
from pension_core.scenario.consistency import CHECKS
from pension_core.scenario.declaring import PARAMETERS, Key
from pension_core.scenario.kinds import Number
from pension_core.scenario.parameters import EDIT_KEYS, SOLVING, P
from pension_core.scenario.scenario import Scenario
from pension_core.units import in_sentence

PERIOD = "funding_period"
SHARES = tuple(goal for goal, unit in GOAL_UNITS.items() if unit == "points")
Outcome = Literal[
    "met",
    "already met",  # with no change
    "between",  # two neighboring values fall on either side of the goal
    "range ends",
    "refused",  # every value, or those beyond this one
    "turns",  # the figure levels off, or turns back, short of the goal
    "unmoved",  # by any value
    "no figure",
]
_CLOSE, _ROUNDING = 0.005, 0.02  # of the goal
_MOST_TRIALS = 60
_USUAL_PERIOD = 30  # years
_ROUND_COST = 5e-4  # of the liability: about what a COLA of 1% costs a year


class Solved(NamedTuple):
    outcome: Outcome
    value: float | None = None  # in the link's units
    figure: float | None = None  # at that value, in the models' units
    first_year: int = 0
    fault: str = ""  # why it is refused
    room: float | None = None  # the most at which a period that is already met still is


def number_of(key: Key) -> Number:
    kind = PARAMETERS[key].kind
    assert isinstance(kind, Number)
    return kind


def provision_of(key: Key) -> type[Provision]:
    term = PARAMETERS[key].term
    return term[0] if term else NewTier


def goal_of(s: Scenario) -> float:
    """In the models' units."""
    value = s.solve_value or 0.0
    if s.solve_goal == PERIOD:
        return math.floor(value)
    return value / 100 if s.solve_goal in SHARES else value * 1e6


def solve(s: Scenario) -> Solved | None:
    """The key's own value plays no part, so a drag of its slider solves only once."""
    if s.solve_for is None or s.solve_value is None or s.lacks:
        return None
    rest = s.against_current_law().with_values({Key(s.solve_for): None})
    kept = (x for x in rest.given.items() if PARAMETERS[x[0]].changes_numbers or x[0] in SOLVING)
    return _solved(frozenset(kept), s.version, rest.current_law)


@lru_cache(32)
def _solved(given: frozenset[tuple[Key, Any]], version: int, _law: Baseline) -> Solved:
    """The law is in the cache's key because an import can replace a plan under its name."""
    search = _Search(Scenario(dict(given), version=version))
    return search.for_a_period() if search.name == PERIOD else search.for_an_amount()


def _fault(trial: Scenario, key: Key) -> str | None:
    """Why that value would be refused, or would be no part of the bill."""
    kind, plan = provision_of(key), trial.at_the_bills_start
    if kind is NewTier and (closed := NewTier(account_rate=0.0).obstacle(plan)):
        return closed
    if key in EDIT_KEYS and key not in trial.edits:
        has_one = trial.unedited_formula is not None
        return "the formula has no such term" if has_one else "we know no formula for this plan"
    if key in EDIT_KEYS and not trial.edits_the_new_tier:
        return "the bill has no new tier with that term"
    if key == P.account_rate and trial.new_tier != "defined-contribution":
        return "the bill has no new tier of accounts"
    if not trial.states(kind):
        return f"the bill does not include “{kind.title}”"
    faults = (check(trial) for each, check in CHECKS if each in trial.given)
    return trial.provision(kind).obstacle(plan) or next(filter(None, faults), None)


def _doing_nothing(rest: Scenario, key: Key) -> float:
    """The value that changes least, in the link's units."""
    kind, number = provision_of(key), number_of(key)
    if (now := rest.link_value(key)) is not None:
        return float(now)
    if kind in (MemberTerms, FutureService):
        terms = rest.provision(kind)
        terms = terms if isinstance(terms, MemberTerms) else MemberTerms()
        if found := terms.as_they_are(rest.at_the_bills_start).get(PROVISIONS[kind][key]):
            return float(number.from_model(found[0]))
    elif key in STATING:
        return max(number.low, 0)
    is_a_floor = key.endswith(("_age", "_from"))
    return number.low if is_a_floor else number.high


class _Search:
    def __init__(self, rest: Scenario) -> None:
        self.rest, self.key = rest, Key(rest.solve_for or "")
        self.name, self.goal, self.number = rest.solve_goal, goal_of(rest), number_of(self.key)
        self.figures: dict[float, float | None] = {}
        self.shortfalls: dict[float, float] = {}  # in the goal's year, where the period is longer
        self.faults: dict[float, str] = {}
        self.first_year = rest.effective_year
        self.start = self._stated(_doing_nothing(rest, self.key))
        # A cap's range spans powers of ten, and most of it binds nobody.
        self.is_a_cap = self.number.unit == "$" and self.key not in (P.cola_flat, P.check_flat)

    # The values that a bill would state

    def _step_at(self, value: float) -> float:
        """Three digits, or four where they begin with 1 or 2."""
        if self.number.whole:
            return 1
        finest = 0.01 if self.number.unit == "$" else 1e-4
        if self.name == PERIOD and self.number.unit in ("%", "points"):
            finest = 0.01  # a whole year is too coarse a goal to need more
        return max(10.0 ** (math.floor(math.log10(max(abs(value), finest) / 3)) - 2), finest)

    def _stated(self, value: float) -> float:
        step = self._step_at(value)
        value = min(max(round(round(value / step) * step, 4), self.number.low), self.number.high)
        return int(value) if self.number.whole else value + 0.0

    def _first_step(self) -> float:
        """Of a size that real bills have, and upward if there is room."""
        number, size = self.number, 1.0
        if number.unit == "$ million":
            size = self.rest.finances.liability / 1e6 * 0.005
        elif number.unit == "$":
            size = 0.99 * self.start if self.start == number.high else math.sqrt(number.high)
        elif not number.whole:
            low, high = number.slider[:2] if number.slider else (number.low, number.high)
            size = (high - low) / 10
        return self._stated(self.start + (size if self.start + size <= number.high else -size))

    def _between(self, one: float, other: float) -> float | None:
        """Halfway, or by ratio where one is far further from the start. None for neighbors."""
        near, far = sorted((one, other), key=lambda x: abs(x - self.start))
        reach = far - self.start
        least = max(abs(near - self.start), abs(self._first_step() - self.start) / 4)
        middle = (one + other) / 2
        if self.is_a_cap:
            middle = math.sqrt(one * other)
        elif abs(reach) > 8 * least and (near - self.start) * reach >= 0:
            middle = self.start + math.copysign(math.sqrt(least * abs(reach)), reach)
        return None if (middle := self._stated(middle)) in (one, other) else middle

    # Trials

    def _allows(self, value: float) -> bool:
        """Tries it, once."""
        if value not in self.figures and value not in self.faults:
            trial = self.rest.with_values({self.key: value})
            try:
                fault = _fault(trial, self.key)
                if not fault:
                    self._record(value, trial)
            except InputError as error:
                fault = in_sentence(str(error).rstrip("."))
            if fault:
                self.faults[value] = fault
        return value in self.figures

    def _record(self, value: float, trial: Scenario) -> None:
        self.figures[value] = figures_of(trial.price)[self.name]
        self.first_year = trial.effective_year
        if (
            self.name == PERIOD
            and 0 < self.goal <= limits.YEARS
            and self._period(value) > self.goal
        ):
            held, year = trial.price.rate_held, int(self.goal)
            owed = held.baseline.law.target * held.books.valued.liability[year]
            self.shortfalls[value] = owed - min(held.assets[year], held.smoothed_assets[year])

    def _last(self, good: float, bad: float, holds: Callable[[float], bool]) -> float:
        while (middle := self._between(good, bad)) is not None:
            good, bad = (middle, bad) if holds(middle) else (good, middle)
        return good

    def _toward(self, wanted: float) -> float:
        """Tries that value, or else the last one before it that is allowed."""
        value = self._stated(wanted)
        if self._allows(value):
            return value
        good = min(self.figures, key=lambda x: abs(x - value))
        beyond = (x for x in self.faults if (x - good) * (value - good) > 0)
        return self._last(good, min(beyond, key=lambda x: abs(x - good)), self._allows)

    def _begin(self) -> bool:
        """Whether any value is allowed."""
        for value in (self.start, self._first_step(), self.number.low, self.number.high):
            if self._allows(value):
                self.start = value
                return True
        return False

    def _at(self, outcome: Outcome, value: float, fault: str = "") -> Solved:
        return Solved(outcome, value, self.figures[value], self.first_year, fault)

    def _short(self, best: float) -> Solved:
        """The nearest that can be had, and what stops it there."""
        tried = sorted([*self.figures, *self.faults])
        for each in tried[max(tried.index(best) - 1, 0) :][:3]:
            if each in self.faults and self._between(best, each) is None:
                return self._at("refused", best, self.faults[each])
        is_last = best in (self.number.low, self.number.high)
        return self._at("range ends" if is_last else "turns", best)

    # A funding period, which moves in whole years

    def _period(self, value: float) -> float:
        period = self.figures[value] if self._allows(value) else None
        return math.inf if period is None else period

    def for_a_period(self) -> Solved:
        """The least change that gives one no longer than the goal."""
        if not self._begin():
            return Solved("refused", fault=self.faults[self.start])
        start, low, high = self.start, self.number.low, self.number.high
        if self._period(start) <= self.goal:
            return self._with_no_change()
        step = self._toward(self._first_step())
        self._close_the_shortfall()
        ends = [high, low] if step > start else [low, high]
        if self._period(step) > self._period(start):
            ends.reverse()
        for end in ends:
            if min(map(self._period, self.figures)) > self.goal and self._period(end) > self.goal:
                self._toward(end)
        periods = set(map(self._period, self.figures))
        if len(periods) == 1:
            return Solved("unmoved", None, self.figures[start], self.first_year)
        aim = max(self.goal, min(periods))
        best = min((x for x in self.figures if self._period(x) <= aim), key=self._change)
        edge = max((x for x in self.figures if self._period(x) <= aim), key=self._change)
        before = [
            x for x in self.figures if min(start, best) <= x <= max(start, best) and x != best
        ]
        if before:
            best = self._last(best, max(before, key=self._change), lambda x: self._period(x) <= aim)
        if aim == self.goal:
            return self._at("met", best)
        if aim <= self.first_year - self.rest.finances.year or not before:
            return self._at("turns", best)
        return self._short(edge)._replace(value=best, figure=self.figures[best])

    def _close_the_shortfall(self) -> None:
        """Unlike the period, it is nearly a straight line, which saves most of a bisection."""
        if len(self.shortfalls) < 2:
            return
        near, far = sorted(self.shortfalls, key=self.shortfalls.__getitem__)[:2]
        if (fall := self.shortfalls[far] - self.shortfalls[near]) <= self._noise:
            return
        guess = near + (near - far) * self.shortfalls[near] / fall
        step = math.copysign(self._step_at(guess), near - far)
        value = self._toward(guess + step / 2)
        if self._period(value) <= self.goal:
            self._toward(value - step)
        elif len(self.figures) < 6 and self.shortfalls.get(value, math.inf) < self.shortfalls[near]:
            self._close_the_shortfall()

    def _change(self, value: float) -> float:
        return abs(value - self.start)

    def _with_no_change(self) -> Solved:
        """For what lengthens the period, the useful answer is how much there is room for."""
        is_a_change = self.key in STATING or (self.key in EDIT_KEYS and not self.rest.is_own_terms)
        # Where tiers differ, no one value is today's.
        if not is_a_change or figures_of(self.rest.price)[PERIOD] != self.figures[self.start]:
            return self._at("met", self.start)
        found, high = self._at("already met", self.start), self.number.high
        if self.start or self.key not in STATING or self._period(high) <= self.goal:
            return found
        if provision_of(self.key) in (Deposit, Bond, ContributionRates, ColaCut):
            return found
        room = self._last(self.start, high, lambda x: self._period(x) <= self.goal)
        return found._replace(room=room or None)

    # Dollars and shares

    def _gap(self, value: float) -> float:
        return (self.figures[value] or 0.0) - self.goal

    @property
    def _noise(self) -> float:
        return 1e-9 * (1 if self.name in SHARES else self.rest.finances.liability)

    def _ranked(self) -> list[float]:
        """From the nearest to the goal; among equals, from the least change."""
        return sorted(
            self.figures, key=lambda x: (round(abs(self._gap(x)) / self._noise), self._change(x))
        )

    def _moves(self) -> bool:
        gaps = list(map(self._gap, self.figures))
        return max(gaps) - min(gaps) > self._noise

    def _is_close(self, value: float) -> bool:
        size = abs(self.goal or self._gap(self.start))
        return abs(self._gap(value)) <= max(_CLOSE * size, self._noise)

    def _secant(self, one: float, other: float) -> float | None:
        rise = self._gap(other) - self._gap(one)
        if abs(rise) <= self._noise:
            return None
        share = -self._gap(one) / rise
        if self.is_a_cap:
            return float(one * (other / one) ** min(max(share, -20), 20))
        return one + share * (other - one)

    def _bracket(self) -> tuple[float, float] | None:
        pairs = pairwise(sorted(self.figures))
        across = (pair for pair in pairs if self._gap(pair[0]) * self._gap(pair[1]) <= 0)
        return min(across, key=lambda pair: min(map(self._change, pair)), default=None)

    def for_an_amount(self) -> Solved:
        if not self._begin():
            return Solved("refused", fault=self.faults[self.start])
        if self.figures[self.start] is None:
            return Solved("no figure")
        step = self._toward(self._first_step())
        for end in (self.number.high, self.number.low):
            if not self._moves():
                self._toward(end)
        if not self._moves():
            return Solved("unmoved", None, self.figures[self.start], self.first_year)
        for _ in range(_MOST_TRIALS):
            if (value := self._next()) is None:
                break
            self._toward(value)
        best = self._ranked()[0]
        if self._is_close(best):
            return self._at("met", best)
        if best == self.start == 0 and abs(self._gap(step) - self._gap(best)) <= self._noise:
            # Only an absurd size moves it, and then the wrong way.
            return Solved("unmoved", None, self.figures[best], self.first_year)
        if pair := self._bracket():
            best = min(pair, key=lambda x: abs(self._gap(x)))
            return self._at("met" if self._is_rounding(best) else "between", best)
        return self._short(best)

    def _is_rounding(self, best: float) -> bool:
        """Whether what is left of the gap is only what the term's last digit makes."""
        gaps = list(map(self._gap, self.figures))
        size = abs(self.goal) or max(gaps) - min(gaps)
        return not self.number.whole and abs(self._gap(best)) < _ROUNDING * size

    def _next(self) -> float | None:
        """Most figures are nearly straight lines, so the secant through the best two leads."""
        best, second = self._ranked()[:2]
        if self.is_a_cap:  # not one from the flat part of its range
            others = self.figures.keys() - {best}
            second = min(others, key=lambda x: abs(math.log(x / best)))
        if abs(self._gap(best)) <= self._noise:
            return None
        guess = self._secant(best, second)
        is_last_digit = guess is not None and self._stated(guess) == best
        if self._is_close(best) and (is_last_digit or self.is_a_cap):
            return None
        if pair := self._bracket():
            return self._within(*pair, guess)
        return self._beyond(best, guess)

    def _within(self, low: float, high: float, guess: float | None) -> float | None:
        if (middle := self._between(low, high)) is None:
            return None
        is_slow = len(self.figures) > 8 and len(self.figures) % 2
        if guess is None or is_slow or not low <= guess <= high:
            return middle
        inside = min(max(guess, low + self._step_at(low)), high - self._step_at(high))
        return value if low < (value := self._stated(inside)) < high else middle

    def _beyond(self, best: float, guess: float | None) -> float | None:
        """Onward while that helps; then the range's ends; then around the best, for a peak."""
        tried = sorted([*self.figures, *self.faults])
        if guess is not None and len(self.figures) < 8:
            outward = math.copysign(max(abs(guess - best), self._step_at(best)), guess - best)
            if not tried[0] <= (value := self._stated(best + outward)) <= tried[-1]:
                return value
        at = tried.index(best)
        sides = [x for x in tried[max(at - 1, 0) : at + 2] if x != best]
        is_stopped = best in (self.number.low, self.number.high) or self.faults.keys() & sides
        if is_stopped and best != self.start:
            return None
        if tried[-1] != self.number.high and tried[-1] not in self.faults:
            return self.number.high
        if tried[0] != self.number.low and tried[0] not in self.faults:
            return self.number.low
        wide = max(sides, key=lambda x: abs(x - best) * (x in self.figures))
        is_narrow = abs(wide - best) < 0.05 * abs(best) and not self.number.whole
        if is_stopped or is_narrow or len(self.figures) > 20:
            return None
        return self._between(best, wide)


def first_goal(s: Scenario, key: Key) -> tuple[str, float]:
    """A figure that suits the key, and a value for it in the link's units. There is no search."""
    s, kind = s.against_current_law(), provision_of(key)
    if kind is NewTier:
        # New hires' cost includes what they pay for a pension, so it misleads if that changes.
        moves_who_pays = key in (P.account_rate, P.member_rate)
        return "present_value_cost" if moves_who_pays else "new_hire_cost_change", 0
    cost = s.finances.liability * _ROUND_COST
    if kind in (Deposit, Bond, ContributionRates):
        period, first = s.price.before.funding_period, s.at_the_bills_start.first
        if period is None and not s.current_law.law.has_no_date:
            return PERIOD, _USUAL_PERIOD
        if period is not None and period > first + 3:
            return PERIOD, min(period - max(round(period / 10), 1), _USUAL_PERIOD)
    if kind is Bond:
        name, amount = "total_cost", s.price.cost.total or -10 * cost
    else:
        saves = kind in (ColaCut, SkippedPayment) or key == P.member_rate_change
        now = s.price.cost.first_year if s.states(kind) else 0
        name, amount = "first_year_cost", now or (-cost if saves else cost)
    return name, round(rounded(amount) / 1e6, 6)
