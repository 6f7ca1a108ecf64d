"""Why our path differs from what a reader knows: the rate paid, the law's date, the actuary's."""

import math

from pension_core.analysis.funding_date import gains_in_hand, reconciled
from pension_core.analysis.outlook import Payment, funding_period_of, payment_in, payment_of
from pension_core.funding.law import Basis
from pension_core.plans.statutes import actuarys_period
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import dollars, percent, years_text
from pension_core.views.common import law_words, wording

# Ours.
_A_JUMP, _A_JUMP_SHARE = 0.01, 0.05  # of payroll; of the payment, where there is none
_A_GAP_IN_REPORTS = 0.015
_A_CAUSE = 4  # gains explain a jump if they are worth so many years of it
_SAME_DATE_WITHIN = 2  # years


def its_actuarys_period(s: Scenario) -> int | None:
    """It holds only for the plan's own figures and law."""
    is_its_own = not (s.has_typed_numbers or s.bases or s.policy == "hold-rate")
    is_its_own &= not s.law_is_typed
    is_its_own &= not law_words.has_typed_returns(s)
    period = actuarys_period(s.finances, s.law) if is_its_own else None
    return math.ceil(period) if period else None


def its_laws_date(s: Scenario) -> int | None:
    """Where it is for the whole debt, and our path meets it."""
    law, period, end = s.current_law.law, funding_period_of(s.current_law), s.law.end_year
    is_whole = s.policy == "current" and law.rule == "closed" and not s.law.is_guessed
    is_whole &= law.basis not in (Basis.OLDEST, Basis.LISTED)
    return end if is_whole and period and end and s.finances.year + period <= end else None


def _employers(payment: Payment) -> str:
    share = payment.employer_rate
    return dollars(payment.employers) if share is None else percent(share)


def _differ(one: Payment, other: Payment, points: float = _A_JUMP) -> bool:
    if one.employer_rate is None or other.employer_rate is None:
        return abs(one.employers - other.employers) > _A_JUMP_SHARE * abs(other.employers)
    return abs(one.employer_rate - other.employer_rate) > points


def _why(s: Scenario, otherwise: str = "") -> str:
    why = s.law.why.removesuffix(".")
    return f"{why}{law_words.mark(s.law, 'why')}." if why else otherwise


def against_what_it_pays(s: Scenario) -> str:
    """Where the path leaves the rate that the plan is known to pay."""
    law, path = s.current_law.law, s.price.before
    if s.policy == "hold-rate" or not law_words.is_known(s):
        return ""
    if law.fixes_rate:
        return _against_the_reported(s) + _at_the_target(s)
    if not law.already_set.any():
        return ""
    then, now = (payment_in(path, law.lag + ahead) for ahead in (0, 1))
    if not law.lag:
        then = payment_of(s.current_law, law.already_set[0], 0)
    if law.bare_payment is not None and law.basis not in (Basis.DATE, Basis.REQUIRED):
        return _not_the_bare_rule(s, then)
    if law.date <= law.lag + 1:
        return _at_the_target(s)
    parts = [_jump(s, then, now) if _differ(now, then) else ""]
    if s.law.reconciled == "oldest" and law.basis is Basis.DATE:
        parts.append(f"{_why(s)} Today's rate would pay it all by then, so we keep one base.")
    if law.rule == "layered" and law.basis is Basis.TODAYS_RATE:
        kept = "payment" if law.shape == "dollars" else "rate"
        parts.append(
            f"We lack its bases, so we hold today's {kept}; load them to see each one end."
        )
    return " ".join(filter(None, parts))


def _jump(s: Scenario, then: Payment, now: Payment) -> str:
    before, after = (x.employer_rate or x.employers for x in (then, now))
    falls, gains = after < before, gains_in_hand(s.current_law)
    size = abs(now.employers * (1 - before / after)) if after else then.employers
    cause = "That is what it asks in our model; we have not traced the gap further."
    if s.current_law.law.basis is Basis.LISTED:
        cause = "That is what the loaded bases ask for."
    elif s.law.why and (s.law.reconciled == "rule" or (s.law.reconciled == "held" and falls)):
        cause = _why(s)
    elif s.law_is_typed:
        cause = ""
    elif (gains if falls else -gains) > _A_CAUSE * size:
        kind = "gains" if falls else "losses"
        cause = f"One cause is {dollars(abs(gains))} of market {kind} that were not yet counted."
    return (
        f"Employers' {'payment' if s.is_closed else 'rate'} {'falls' if falls else 'rises'} from "
        f"{_employers(then)} in {then.year} to {_employers(now)} in {now.year}, when the rule "
        f"takes over. {cause}"
    ).strip()


def _not_the_bare_rule(s: Scenario, then: Payment) -> str:
    law, first = s.current_law.law, s.current_law.first_paid
    if law.basis is Basis.OLDEST:
        return f"{_why(s)} We split off a later base, so that the two add up to today's rate."
    bare = payment_of(s.current_law, law.bare_payment or 0.0, first)
    alone = (
        f"The rule alone would ask employers for {_employers(bare)} in {bare.year}, "
        f"against {_employers(then)} in {then.year}."
    )
    kept = "payment" if law.shape == "dollars" or s.is_closed else "rate"
    done = f"So we keep today's {kept}."
    if law.basis is Basis.RISING:
        done = f"So we start from today's {kept}, and raise it in equal steps to meet the date."
    is_for_holding = s.law.reconciled == "held" and law.basis is Basis.RISING
    unknown = "We could not reconcile the two."
    return f"{alone} {unknown if is_for_holding else _why(s, unknown)} {done}"


def _against_the_reported(s: Scenario) -> str:
    plan, ours = s.finances, s.current_law.law.already_set
    if not (s.law.rates and plan.contributions and plan.payroll) or P.rate_steps in s.corrections:
        return ""
    at_their_rate = plan.member_rate * plan.payroll
    as_reported = plan.contributions - (plan.member_contributions or at_their_rate) + at_their_rate
    paid, set_by_law = (payment_of(s.current_law, x, 0) for x in (as_reported, ours[0]))
    if not _differ(paid, set_by_law, _A_GAP_IN_REPORTS):
        return ""
    untraced = "Such totals can include transfers; we have not traced the gap."
    return (
        f"Its reports show {_employers(paid)} from employers in {plan.year}, where the law's rates "
        f"give {_employers(set_by_law)}. {_why(s, untraced)}"
    )


def _at_the_target(s: Scenario) -> str:
    law = s.current_law.law
    if law.date == math.inf:
        return ""
    if law.fixes_rate or s.law.reconciled == "held":
        ours = "" if s.law.has_sunset else "; that is our assumption, not the law"
        return f" Once it is at its target, we set the rate at the normal cost{ours}."
    then = payment_of(s.current_law, law.already_set[0], 0)
    now = payment_in(s.price.before, law.lag + 2)
    return (
        f"Employers paid {_employers(then)} in {then.year}. At its target it needs only the normal "
        f"cost, {_employers(now)}, though its actuary may ask for more."
    )


def against_the_laws_date(s: Scenario) -> str:
    law, period, end = s.current_law.law, s.price.before.funding_period, s.law.end_year
    if s.policy == "hold-rate" or not end or law.rule not in ("closed", "fixed") or period == 0:
        return ""
    year = math.inf if period is None else s.finances.year + period
    if abs(year - end) <= _SAME_DATE_WITHIN:
        return ""
    side = "more" if year < end else "less"
    cause = {
        Basis.TODAYS_RATE: f"what is paid today is {side} than that date needs",
        Basis.OLDEST: "later debt runs past that date",
        Basis.LISTED: "of the loaded bases' own periods",
    }.get(law.basis, "of market gains" if year < end else "losses since the valuation run past it")
    when = "not within a century" if period is None else f"in {year}"
    goal = wording.at_target(law.target)
    return f"In our model it is {goal} {when}, rather than the law's {end}, because {cause}."


def against_its_actuary(s: Scenario) -> str:
    plan, theirs = s.finances, its_actuarys_period(s)
    if theirs is None or not s.current_law.law.date:
        return ""
    why = reconciled(
        s.current_law, s.changed(asset_basis="actuarial", known_returns=()).current_law, theirs
    )
    if why is None:
        return ""
    reasons = [plan.period_caveat]
    if why.on_actuarial_assets is not None:
        kind = "gains" if why.deferred > 0 else "losses"
        reasons.append(
            f"Our date counts {dollars(abs(why.deferred))} of market {kind} that the valuation "
            f"does not; without them it is {plan.year + why.on_actuarial_assets}."
        )
    if not (why.is_explained or plan.period_caveat or why.rate_for_reported is None):
        reasons.append(
            f"Its actuary's {years_text(theirs)} would take {percent(why.rate_for_reported or 0)} "
            "of payroll from employers in our model."
        )
    return " ".join(filter(None, reasons))
