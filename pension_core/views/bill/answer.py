"""The fiscal note in a heading and a few sentences: what current law makes of the bill."""

from pension_core.analysis.bill.note import tiers_own_change
from pension_core.analysis.bill.payers import runs, saved_with_the_rate_held, share_passed_on, turn
from pension_core.analysis.bill.provisions.new_tier import NewTier
from pension_core.units import about, listed, rate, stated, years_text
from pension_core.views.bill.costing import Costing, more_or_less
from pension_core.views.common import bills, wording

_FAR_OFF = 70  # years
_ALIKE = 0.05  # two costs that differ by less than this share are not told apart


def answer(c: Costing) -> str:
    s, cost = c.s, c.cost
    if not s.bill.provisions:
        return f"Choose what the bill does, to see what it would cost {wording.plan_name(s)}"
    if abs(cost.liability) > 0.5:
        has_surplus = s.price.after.surplus[0] > 0 or s.price.before.surplus[0] > 0
        size = about(abs(cost.liability))
        owed = "the liability" if has_surplus or s.deposit or s.bond else "the unfunded liability"
        moves = f"add {size} to {owed}" if cost.liability > 0 else f"take {size} off {owed}"
        return f"{c.name} would {moves}"
    if s.enacted.moves_the_date and (moved := _moves_the_date(c)):
        return f"{c.name} would {moved}"
    return f"{c.name} would {_costs_or_saves(c)}"


def _moves_the_date(c: Costing) -> str:
    s, aim = c.s, wording.funding(c.s.target_funded_ratio)
    before, after = s.price.before.funding_period, s.price.rate_held.funding_period
    if before == after or s.enacted.rate_held.law.has_no_date:
        return ""
    if after is None:
        return f"put {aim} out of reach"
    if before is None:
        return f"bring {aim} within reach, in {c.year(after)}"
    if min(before, after) < c.start:
        return ""
    return f"move {aim} from {c.year(before)} to {c.year(after)}"


def _costs_or_saves(c: Costing) -> str:
    cost, s, is_alone = c.cost, c.s, len(c.s.bill.provisions) == 1
    if s.deposit and is_alone:
        does = f"save employers {about(-cost.total)} beyond that"
        if cost.total > 0:
            does = f"return {about(s.deposit - cost.total)} of it to employers"
        does = "add it to a surplus" if c.first_change is None else does
        return f"put in {stated(s.deposit)}, and {does}"
    if s.bond and is_alone:
        if c.leaves_a_surplus:
            repaid = about(c.payers.debt_service.max())
            return f"borrow {stated(s.bond)}, to be repaid at {repaid} a year"
        whom = "employers and members" if c.payers.members.any() else "employers"
        does = f"{'cost' if cost.present_value > 0 else 'save'} {whom}"
        worth = f"{about(abs(cost.present_value))} in present value"
        return f"borrow {stated(s.bond)}, and {does} {worth} if it earns {rate(s.actual_return)}"
    amount, when = cost.total, c.when
    if c.leads_with_present_value:
        amount, when = cost.present_value, "in present value"
    size = about(abs(amount))
    whom = "the plan" if c.is_to_offset_it else "employers"
    words = f"cost {whom} {size} {when}", f"save {whom} {size} {when}"
    return wording.by_sign(amount, *words, "cost employers nothing", 0.5)


def lead(c: Costing) -> str:
    s = c.s
    if not s.bill.provisions:
        return ""
    if c.has_its_rate_fixed:
        who_pays = _with_the_rate_fixed(c)
    else:
        who_pays = _from_a_surplus(c) if c.is_to_offset_it else _who_pays(c)
    parts = [_deposit(c), _debt_service(c), who_pays, _freed_surplus(c)]
    parts += _with_payments_held(c), transition(c)
    return " ".join(filter(None, parts))


def _with_the_rate_fixed(c: Costing) -> str:
    s = c.s
    date = bills.date_moves(s, s.price.rate_held.funding_period)
    fixes = "The law fixes" if s.policy == "current" else "We hold"
    opening = f"{fixes} employers' rate, so it stays as it is{date and f', and {date}'}."
    if s.skipped_payment:
        opening = f"{stated(s.skipped_payment)} is not paid in {s.effective_year}. {opening}"
    if s.deposit and (saved := _saved(c)):
        return f"{opening} {wording.capitalized(saved)}."
    return f"{opening} {_to_offset_it(c, 'they')}".strip()


def _from_a_surplus(c: Costing) -> str:
    part = "most of it" if share_passed_on(c.s.price) < 0.5 else "part of it"
    part = part if c.s.price.under_the_law.change.any() else "it, so employers pay no more"
    return f"Under current law, a projected surplus absorbs {part}. {_to_offset_it(c, 'employers')}"


def _to_offset_it(c: Costing, who: str) -> str:
    if (first := c.first_change) is None or not c.is_to_offset_it:
        return ""
    amount = c.payers.contributions[first]
    would = "would have to pay" if amount > 0 else "could pay"
    return f"To {c.keeping}, {who} {would} {more_or_less(amount)} in {c.year(first)}."


def _who_pays(c: Costing) -> str:
    s, first, paid = c.s, c.first_change, c.payers
    date = bills.date_moves(s, c.price.after.funding_period) if s.bill.sets_the_rate else ""
    ending = f"{date and f', and {date}'}."
    if first is None:
        why = "The gain stays in a surplus, so under" if c.meets_a_surplus else "Under"
        return f"{why} current law employers' contributions stay as they are{ending}"
    run, *later = runs(paid.contributions)
    span = f"From {c.year(first)} through {c.year(run.last)}"
    if run.last == first:
        span = f"In {c.year(first)}"
    elif run.last > c.price.years:
        span = f"From {c.year(first)} on"
    is_the_states = not paid.other_employers[first]
    pay = "contribute" if s.bond or s.deposit else "pay"
    who = f"the state {pay}s" if is_the_states else f"employers {pay}"
    amount = paid.contributions[first]
    words = f"{span}, {who} {more_or_less(amount)}"
    if run.last > first:
        words = f"{span}, {who} {'more' if amount > 0 else 'less'}: "
        words += f"{about(abs(amount))} in the first year"
    if paid.state[first] and not is_the_states:
        words += f", the state's part being {about(abs(paid.state[first]))}"
    if members := paid.members[first]:
        ending += f" Members pay {more_or_less(members)}."
    turned = next((x for x in later if x.total * amount < 0 and x.first <= c.price.years), None)
    if turned and not s.states(NewTier):
        ending += f" From {c.year(turned.first)}, {who} {'less' if amount > 0 else 'more'}."
    if s.skipped_payment and not turned:
        ending += " It comes out of a surplus." if c.price.before.surplus[c.start] > 0 else ""
    elif amount < 0 and c.leaves_a_surplus:
        ending += " The rest of the gain stays in a surplus."
    return words + ending


def _deposit(c: Costing) -> str:
    """Where the heading has not named it."""
    s = c.s
    gives_a_date = s.enacted.moves_the_date and _moves_the_date(c)
    is_unnamed = s.deposit and (len(s.bill.provisions) > 1 or gives_a_date)
    return f"It puts in {stated(s.deposit or 0)} in {s.effective_year}." if is_unnamed else ""


def _freed_surplus(c: Costing) -> str:
    if not bills.spends_its_surplus(c.s):
        return ""
    own = more_or_less(tiers_own_change(c.s.price))
    return (
        "Some or all of the saving is the plan's surplus, which a closed fund spends. "
        f"For new hires themselves, employers pay {own} in {c.s.effective_year}."
    )


def _debt_service(c: Costing) -> str:
    if not (due := runs(c.payers.debt_service)):
        return ""
    each, first, last = c.payers.debt_service[due[0].first], *map(c.year, due[0][:2])
    when = f"a year from {first} through {last}" if last > first else f"in {first}"
    return f"Debt service is {about(each)} {when}."


def _saved(c: Costing) -> str:
    before, after = c.s.price.before.funding_period, c.s.price.rate_held.funding_period
    if not (before and after) or before < c.start or c.s.enacted.rate_held.law.has_no_date:
        return ""
    saved = saved_with_the_rate_held(c.s.price, before + 1)
    return f"they would save {about(saved)} in all, net of the deposit" if saved > 0.5 else ""


def _with_payments_held(c: Costing) -> str:
    """As official notes put a deposit."""
    price = c.s.price
    if not c.s.deposit or c.s.enacted.moves_the_date or not (saved := _saved(c)):
        return ""
    gained = (price.before.funding_period or 0) - (price.rate_held.funding_period or 0)
    aim = wording.funding(c.s.target_funded_ratio)
    date = f"would come {years_text(gained)} sooner" if gained > 0 else "would come the same year"
    return f"If employers kept paying as before instead, {aim} {date}, and {saved}."


def transition(c: Costing) -> str:
    if not any(isinstance(x, NewTier) for x in c.s.bill.provisions) or not c.price.change.any():
        return ""
    cost, saves_from, breaks_even = turn(c.price)
    if saves_from is None:
        return "It never turns to a saving."
    costly = (x for x in runs(c.price.change) if x.total > 0)
    again = next((x for x in costly if saves_from < x.first < _FAR_OFF), None)
    later = f" From {c.year(again.first)} it costs more than current law." if again else ""
    if cost <= 0:
        return f"There is no transition cost: it saves from {c.year(saves_from)}.{later}"
    even = f"and it breaks even in {c.year(breaks_even)}" if breaks_even else ""
    even = even or "but the plain sum ends as a cost"
    start = f"savings start in {c.year(saves_from)}"
    what = "The transition" if len(c.s.bill.provisions) == 1 else "At first, the whole bill"
    return f"{what} costs {about(cost)}; {start}, {even}.{later}"


def explanation(c: Costing) -> str:
    """What follows the lead."""
    s = c.s
    if not s.bill.provisions:
        return ""
    parts = [f"{c.name}, for {wording.plan_name(s)} {bills.named(s)}.{bills.new_hires(s)}"]
    cost = c.cost
    if cost.total and not cost.present_value:
        parts.append(f"At {rate(s.discount_rate)}, it breaks even in present value.")
    parts.append(_if_paid_in_full(c))
    if s.law.members_share and not (c.price.follows_the_law or s.enacted.moves_the_date):
        parts.append(
            f"Under its law, members would bear {rate(s.law.members_share)} of any change."
        )
    held = bills.date_moves(s, s.price.rate_held.funding_period)
    if held and not (s.enacted.moves_the_date or s.deposit):
        parts.append(f"If employers' rate were held instead, {held}.")
    parts += [x.note(s.price.after.baseline) for x in s.bill.provisions if x.is_assumption]
    return " ".join(filter(None, parts))


def _if_paid_in_full(c: Costing) -> str:
    """The figure that official notes, and the files, give; where the law makes it another."""
    s, in_full = c.s, c.s.price.cost.first_year
    if abs(c.price.change[c.start] - in_full) <= _ALIKE * abs(in_full) or not in_full:
        return ""
    causes = {
        "rates already set stand": s.enacted.by_law.first_paid > c.start,
        "members bear their share": s.law.members_share,
        "each valuation sets the rate": s.current_law.law.has_no_date,
        "a surplus is spent first": s.current_law.law.date < c.start,
    }
    why = listed([cause for cause, applies in causes.items() if applies]) or "the rate has a floor"
    return (
        f"Charged to employers at once and in full, it would be {more_or_less(in_full)} in "
        f"{s.effective_year}; but under current law {why}."
    )
