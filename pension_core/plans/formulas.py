"""The built-in formulas, and where each of their terms comes from."""

from functools import cache
from typing import Any, Literal, get_args

from pension_core.benefits.formula import Formula
from pension_core.data_files import read_folder, reference
from pension_core.files.formula_file import formula_from
from pension_core.plans.plan import Record

# Seen in a statute or a plan's own document; taken from someone else's account; or assumed by us.
Grade = Literal["primary", "secondary", "ours"]


class Evidence(Record):
    grade: Grade
    source: str
    date: str


class Provenance(Record):
    """The table `evidence` of a built-in formula's file."""

    multiplier: Evidence  # or an account's credits
    vesting: Evidence
    retirement: Evidence
    member_rate: Evidence
    cola: Evidence
    other: Evidence  # averaging, refunds, caps and the like
    hired_from: int | None = None
    like_earlier_tiers: bool = False  # so that it can stand for present members and retirees
    cost_gap: str = ""  # why our normal cost is far from the one reported

    @property
    def terms(self) -> dict[str, Evidence]:
        return {name: each for name, each in self if isinstance(each, Evidence)}


@cache
def _built_ins() -> dict[str, tuple[Formula, Provenance | None]]:
    def read(_: str, data: dict[str, Any]) -> tuple[Formula, Provenance | None]:
        evidence = data.get("evidence")
        return formula_from(data), Provenance.model_validate(evidence) if evidence else None

    return read_folder("formulas", read)


@cache
def built_in_formulas() -> dict[str, Formula]:
    return {name: formula for name, (formula, _) in _built_ins().items()}


def example_formulas() -> dict[str, Formula]:
    """The few that are offered where any would do."""
    return {name: built_in_formulas()[name] for name in reference("members")["example_formulas"]}


def stands_for_present_members(name: str | None) -> bool:
    known = provenance_of(name)
    return bool(known and known.like_earlier_tiers)


def provenance_of(name: str | None) -> Provenance | None:
    return _built_ins()[name][1] if name else None


def terms_by_grade() -> dict[Grade, int]:
    """Over all formulas' multiplier, vesting, retirement ages, member rate and COLA."""
    known = filter(None, map(provenance_of, built_in_formulas()))
    grades = [seen.grade for each in known for term, seen in each.terms.items() if term != "other"]
    return {grade: grades.count(grade) for grade in get_args(Grade)}
