"""Reads numbers and years as people type them."""

import math
import re
import unicodedata
from collections.abc import Iterable

from pension_core.errors import InputError, quoted
from pension_core.files.workbook import Cell

_LONGEST = 400  # characters; no number is longer, and patterns slow down on long text
_DASHES = str.maketrans("\u2212\u2013\u2014", "---")
_DECORATION = re.compile(r"""[\s$'"=\u2019\u200b\ufeff]|US(?=\$)|USD""")
_FOOTNOTE_MARK = re.compile(
    r"(?<=[\d)%]) ?([*\u2020\u2021\u00b9\u00b2\u00b3\u2070-\u2079]+|[(\[][1-9a-z][)\]]) *$"
)
_DIGITS = re.compile(r"[.,]?\d[\d.,]*")
_MISSING = {"", "na", "n/a", "#n/a", "null", "none", "nan", "."}
_YEAR = re.compile(r"(?:fye?|cy|fiscal(?:year)?)?(\d)[.,]?(\d{3})(?:[.,]0*|[-/](\d{2}|\d{4}))?")
_ESTIMATED = re.compile(r"(?<=\d)\(?([aefp]|est(imated?)?|proj(ected)?|actual)\.?\)?$")
_MONTH_NAME = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sept?"
    r"|(?:sept|nov|dec)ember|oct(?:ober)?|nov|dec)"
)
_DAY = r"\d\d?(?:st|nd|rd|th)?"
# Spaces are gone by the time that these are tried.
_DATE = re.compile(
    rf"(?:\d\d?[-/.]\w{{1,9}}[-/.]|[a-z]{{3,9}}\.?{_DAY},|{_DAY}{_MONTH_NAME}\.?,?)(\d{{4}}|\d\d)"
    r"|(\d{4})[-/.]\d\d?[-/.]\d\d?(?:t?[\d:]*)"
    rf"|(?:{_MONTH_NAME}\.?(?:{_DAY}|[-/,])?|(?:0?[1-9]|1[0-2])[-/])((?:19|2[01])\d\d)"
    rf"|{_MONTH_NAME}\.?[-/]?(\d\d)"
)
_SHORT_YEAR = re.compile(r"(?:fye?|fiscal(?:year)?)(\d\d)")
_SHORT_SPAN = re.compile(r"(?:fye?|fiscal(?:year)?)?(\d\d)[-/](?:fy)?(\d\d)")
_SPAN = re.compile(r"(\d\d?/\d\d?/\d{2,4})(?:-|to)(\d\d?/\d\d?/\d{2,4})")
# Fiscal years start in these months, and none ends on the first; a bare July or October is a start.
_START = re.compile(
    r"(?:(?:jul|sep|oct)[a-z.]*|(?:\d{4}-)?0?(?:7|9|10)[-/])0?1(?:st)?(?:[-/,t].*|\d{4})?"
    r"|0?1(?:st)?[-/.]?(?:jul|sep|oct).*"
    r"|(?:jul|oct)[a-z.]*[-/,]?(?:\d\d|\d{4})|(?:0?7|10)[-/]\d{4}"
)


def _bare(cell: Cell) -> str:
    text = _FOOTNOTE_MARK.sub("", str(cell)[:_LONGEST])  # first, or a raised 1 becomes a digit
    return _DECORATION.sub("", unicodedata.normalize("NFKC", text).translate(_DASHES))


def is_missing(cell: Cell) -> bool:
    return cell == "" or _bare(cell).lower() in _MISSING


def decimal_mark(cells: Iterable[Cell], cure: str = "Use one throughout") -> str | None:
    """The mark that the cells prove, if any: 1,234 proves nothing, 1,234.5 and 12,5 do."""
    evidence: dict[str, Cell] = {}
    for cell in cells:
        digits = _DIGITS.search(_bare(cell)) if isinstance(cell, str) else None
        marks = re.findall(r"[.,]", digits[0]) if digits else []
        if not digits or not marks:
            continue
        if len(marks) > 1 and len(set(marks)) == 1:
            evidence.setdefault("." if marks[0] == "," else ",", cell)
        elif not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits[0]):
            evidence.setdefault(marks[-1], cell)
    if len(evidence) > 1:
        first, second = map(quoted, evidence.values())
        raise InputError(f"{first} and {second} use different decimal marks. {cure}.")
    return next(iter(evidence), None)


def usual_mark(delimiter: str | None) -> str:
    """Where the cells prove none."""
    return "," if delimiter == ";" else "."


def number(cell: Cell, decimal: str = ".") -> float:
    """A percent sign divides by 100, brackets mean a minus, and a lone dash is zero."""
    if isinstance(cell, float):
        value = cell
    else:
        text = _bare(cell)
        if text and not text.strip("-"):
            return 0.0
        sign = 1
        if text.endswith("-") or (text.startswith("(") and ")" in text):
            sign, text = -1, text.rstrip("-").replace("(", "").replace(")", "")
        scale = 100 if text.endswith("%") else 1
        thousands, point = re.escape("," if decimal == "." else "."), re.escape(decimal)
        shape = rf"[-+]?(\d*|\d{{1,3}}({thousands}\d{{3}})+)({point}\d*)?([eE][-+]?\d+)?%?"
        signed_twice = sign < 0 and text.startswith("-")
        if signed_twice or not re.fullmatch(shape, text) or not _DIGITS.match(text.lstrip("+-")):
            raise ValueError(f"{quoted(cell)} is not a number")
        value = sign * float(re.sub(thousands, "", text.rstrip("%")).replace(decimal, ".")) / scale
    if not math.isfinite(value):
        raise ValueError(f"{quoted(cell)} is not a number")
    return value


def count(cell: Cell) -> int | None:
    """3, "3.0" or "Year 3". None for anything else."""
    found = re.fullmatch(r"(?:year|yr|t)?(\d{1,6})(?:[.,]0*)?", _bare(cell).lower(), re.ASCII)
    return int(found[1]) if found else None


def year(cell: Cell) -> int | None:
    """2025, "2025.00", "FY2025", "FY 24-25", or a date or month in it. None for anything else."""
    text = _ESTIMATED.sub("", _bare(cell).lower())
    if span := _SPAN.fullmatch(text):
        start, end = year(span[1]), year(span[2])
        return end if start and end and end - start in (0, 1) else None
    if found := _DATE.fullmatch(text):
        digits = next(filter(None, found.groups()))
        return 2000 + int(digits) if len(digits) == 2 else int(digits)
    if short := _SHORT_YEAR.fullmatch(text):
        return 2000 + int(short[1])
    if (short := _SHORT_SPAN.fullmatch(text)) and (int(short[1]) + 1) % 100 == int(short[2]):
        return 2001 + int(short[1])
    if not (found := _YEAR.fullmatch(text)):
        return None
    first = int(found[1] + found[2])
    spans_two_years = found[3] and int(found[3]) % 100 == (first + 1) % 100
    if len(found[3] or "") == 4 and not spans_two_years:
        return None
    return first + 1 if spans_two_years else first


def starts_a_fiscal_year(cell: Cell) -> bool:
    text = _bare(cell).lower()
    return bool(_START.fullmatch(text)) and not _SPAN.fullmatch(text)
