"""Reads and writes formula files. docs/formulas.md describes the format."""

import difflib
import re
import tomllib
from typing import Any

import tomlkit
from pydantic import ValidationError

from pension_core import limits
from pension_core.benefits import formula as terms
from pension_core.benefits import members
from pension_core.benefits.fields import Section
from pension_core.benefits.formula import FORMAT_VERSION, Formula
from pension_core.benefits.mortality import named_table
from pension_core.benefits.slips import slips_in
from pension_core.data_files import reference
from pension_core.errors import InputError, quoted
from pension_core.files.text import decode, refuse_above

_KINDS = ("final-average-salary", "cash-balance", "defined-contribution")
_FIELD_NAMES = {
    name
    for model in (vars(terms) | vars(members)).values()
    if isinstance(model, type) and issubclass(model, Section)
    for name in model.model_fields
}
_KEYWORDS = (
    "format",
    "kind",
    "by",
    "like",
    "mortality",
    "reduction",
    "cola_type",
    "cola_varies_with",
)
_HOMES = {
    "under [benefit]": {*terms.FinalAverageSalary.model_fields, *terms.CashBalance.model_fields},
    "under [members]": set(members.Members.model_fields),
    "above [benefit]": set(Formula.model_fields),
}
# What to do about a line that is not TOML, by the first pattern that it matches.
_ADVICE = {
    r"\{\\rtf": "This is rich text: save it as plain text.",
    r'".*(""|=.*",*$)': "A spreadsheet has put quotes around it: edit the file in a text editor.",
    r"[^=\[\]{}]*$": "If it is a title or a note, start it with #.",
    r".*[= ]\.\d": "Write a 0 before the decimal point.",
    r".*\\": "Write / in place of each backslash.",
    "": "Write numbers with a decimal point, no commas and no percent sign, and text in straight "
    "double quotes.",
}
_WHY_LOW = {
    r"multiplier_by_service": "for accrual that stops, give benefit_cap",
    r"(pay_cap|cola_limit|starting_salary)$": "give whole dollars a year",
}
_WHY_HIGH = {
    r"(_years|cola_delay)$": "give years, not months",
    r"\.service$": "for a rule of 85 or the like, write age_plus_service",
    r"mortality": "give the percent dying, not deaths per 1,000",
}
_MOST_PROBLEMS = 4


def read_formula(data: bytes) -> Formula:
    refuse_above(limits.FORMULA_BYTES, len(data))
    text = decode(data).replace("\u00a0", " ")
    try:
        document = _in_lower_case(tomllib.loads(text))
    except (ValueError, RecursionError) as error:
        raise InputError(_syntax_message(str(error), text)) from error
    formula = formula_from(document)
    if slips := slips_in(formula):  # a link made earlier still opens, with these as warnings
        raise InputError(" ".join(slips[:_MOST_PROBLEMS]))
    return formula


def _in_lower_case(value: Any, name: str = "") -> Any:
    """Word processors capitalize the start of a line. Names and notes stay as they are."""
    if isinstance(value, list):
        return [_in_lower_case(each) for each in value]
    if not isinstance(value, dict):
        return value.lower() if isinstance(value, str) and name in _KEYWORDS else value
    if len({key.lower() for key in value}) < len(value):
        return value  # so that a field given twice is refused
    return {key.lower(): _in_lower_case(each, key.lower()) for key, each in value.items()}


def formula_from(document: dict[str, Any]) -> Formula:
    if document.get("format") != "pension-formula":
        raise InputError(
            'This is not a formula file: it has no line format = "pension-formula". '
            "Start from a downloaded formula."
        )
    version = document.get("version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(
            f"version: this release reads formula files up to version {FORMAT_VERSION}."
        )
    try:
        return Formula.model_validate(_spelled_out(document))
    except ValidationError as error:
        problems = error.errors()
        # A list with a bad item is also reported as too short, which would only mislead.
        problems = [each for each in problems if each["type"] != "too_short"] or problems
        raise InputError(" ".join(map(_field_message, problems[:_MOST_PROBLEMS]))) from error


def _spelled_out(document: dict[str, Any]) -> dict[str, Any]:
    """Members may be `like` a pooled kind. A built-in file's evidence is no part of its formula."""
    document = {name: value for name, value in document.items() if name != "evidence"}
    benefit = document.get("benefit")
    if isinstance(benefit, dict) and benefit.get("member_rate") == 0 and "eligibility" in benefit:
        document["benefit"] = {"refund_interest": 0} | benefit  # there is nothing to refund
    own, pooled = document.get("members"), reference("members")["pooled"]
    if not isinstance(own, dict) or "like" not in own:
        return document
    if not isinstance(own["like"], str) or own["like"] not in pooled:
        raise InputError(f"members.like: use {' or '.join(pooled)}.")
    like = pooled[own["like"]]
    source = f"{own.get('source', '')} {like['source']}".strip()
    given = {name: value for name, value in own.items() if name != "like"}
    if isinstance(entrants := own.get("entrants"), dict):
        like = like | {"entrant_pay": {age: _in_band(like["entrant_pay"], age) for age in entrants}}
    return document | {"members": like | given | {"source": source}}


def _in_band(by_first_age: dict[str, float], age: Any) -> float:
    """An age that is no number is refused later, with its field's name."""
    years = int(age) if re.fullmatch("[0-9]{1,3}", str(age)) else 0
    reached = [first for first in by_first_age if int(first) <= years]
    return by_first_age[reached[-1] if reached else next(iter(by_first_age))]


def to_document(formula: Formula) -> dict[str, Any]:
    document = formula.model_dump(mode="json", exclude_none=True, warnings=False)
    for name in reference("mortality"):
        if named_table(name) == formula.members.mortality:
            document["members"]["mortality"] = name
    return document


def write_formula(formula: Formula) -> str:
    """TOML in which each field is explained the first time it appears."""
    file = tomlkit.document()
    about = "A pension formula. Edit it in any text editor. Rates are in percent."
    file.add(tomlkit.comment(about))
    return tomlkit.dumps(_filled(file, formula, to_document(formula), explained=set()))


def _filled(table: Any, section: Section, values: dict[str, Any], explained: set[Any]) -> Any:
    def is_nested(name: str) -> bool:
        return isinstance(getattr(section, name), Section | tuple)

    for name in sorted(values, key=lambda name: (is_nested(name), name != "kind")):
        value, part = values[name], getattr(section, name)
        if value == [] or (name.startswith("from_") and not value):
            continue
        is_first = (type(section), name) not in explained
        explained.add((type(section), name))
        comment = type(section).model_fields[name].description if is_first else None
        if isinstance(part, Section):
            table.add(name, _filled(_table(comment), part, value, explained))
        elif isinstance(part, tuple):
            table.add(name, tomlkit.aot())
            for item, item_values in zip(part, value, strict=True):
                table[name].append(_filled(_table(comment), item, item_values, explained))
                comment = None
        else:
            if comment:
                table.add(tomlkit.comment(comment))
            if isinstance(value, dict):
                points = tomlkit.inline_table()
                points.update(value)
                value = points
            table.add(name, value)
    return table


def _table(comment: str | None) -> Any:
    return tomlkit.table().comment(comment) if comment else tomlkit.table()


def _syntax_message(error: str, text: str) -> str:
    found = re.search(r"\(at line (\d+), column \d+\)$", error)
    line = text.split("\n")[int(found[1]) - 1].strip()[:200] if found else None
    advice = next(words for sign, words in _ADVICE.items() if re.match(sign, line or "="))
    reads = f" It reads {quoted(line, 60)}." if line else ""
    return f"The file is not valid TOML: {error[:120]}.{reads} {advice}"


def _field_message(problem: Any) -> str:
    steps = [step for step in problem["loc"] if step not in (*_KINDS, "[key]")]
    path = ".".join(f"#{step + 1}" if isinstance(step, int) else str(step)[:40] for step in steps)
    kind = problem["type"]
    if kind == "missing":
        fix = "this field is missing; add it"
    elif kind == "extra_forbidden":
        near = difflib.get_close_matches(str(steps[-1]), _FIELD_NAMES - {steps[-1]}, 1, 0.75)
        homes = (
            x for x, names in _HOMES.items() if steps[-1] in names and f"under [{steps[0]}]" != x
        )
        advice = [*(f"move it {x}" for x in homes), *(f"write {x}, or remove it" for x in near)]
        fix = f"no such field belongs here; {next(iter(advice), 'remove it')}"
    elif kind.startswith("union_tag"):
        path, fix = f"{path}.kind", f"use one of {', '.join(_KINDS)}"
    elif kind == "value_error":
        fix = str(problem["ctx"]["error"])
    elif kind in ("float_type", "int_type") and isinstance(problem["input"], str):
        fix = f"{quoted(problem['input'])} is text; write a number, with no quotes or percent sign"
    elif kind == "float_type" and isinstance(problem["input"], dict) and str(steps[-1]).isdigit():
        # TOML reads the key 59.5 as a table 59 that holds 5.
        fix = "the ages and years of a table must be whole; use the next whole year"
    elif kind == "string_type":
        fix = f"{quoted(problem['input'])} is not text; write it within one pair of double quotes"
    elif kind == "too_short":
        fix = "this is empty; list at least one entry"
    else:
        should = re.sub("^(Input|String|Tuple) ", "", problem["msg"])
        fix = f"{quoted(problem['input'])} {should}"
        if kind in ("greater_than_equal", "less_than_equal"):
            fix += _likely_cause(path, problem["input"], is_low=kind == "greater_than_equal")
    return f"{path}: {fix}." if path else f"{fix}."


def _likely_cause(path: str, value: Any, is_low: bool) -> str:
    """Of a number that is out of its range."""
    if is_low and isinstance(value, float) and 0 < value < 1:
        return f"; rates are in percent, so write {value * 100:g} if you mean {value * 100:g}%"
    causes = _WHY_LOW if is_low else _WHY_HIGH
    return next((f"; {words}" for sign, words in causes.items() if re.search(sign, path)), "")
