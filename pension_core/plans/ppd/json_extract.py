"""Reads the JSON form of the publisher's service as a table."""

import json
import re
from collections.abc import Callable, Collection, Iterator
from typing import Any

from pension_core.errors import InputError, quoted
from pension_core.files.sheets import FoundTable, plain_name
from pension_core.files.text import decode
from pension_core.files.workbook import DAY_ZERO, Cell

# Numbers stay text, to be read as a CSV file's cells are.
_DECODER = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)
_NEXT_VALUE = re.compile(r"\S")
_KEYS = {"ppdid", "fy"}
_Record = dict[str, Any]  # by plain name


def json_table(data: bytes, columns: Collection[str], report: Callable[[str], None]) -> FoundTable:
    """Its rows may follow a status, be wrapped in lists or objects, or stand one to a line."""
    text = decode(data)
    try:
        records = list(_records(list(_values(text))))
    except (json.JSONDecodeError, RecursionError) as error:
        where = f" at line {error.lineno:,}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(f"The JSON is damaged or cut short{where}. Download it again.") from error
    rows = [record for record in records if _is_row(record)]
    statuses = [record for record in records if "status" in record and not _is_row(record)]
    failures = [each for each in statuses if str(each["status"]).upper() == "ERROR"]
    if failures or not rows:
        if statuses and all(each.get("recordcount") == "0" for each in statuses) and not failures:
            raise InputError("The publisher found no rows for that request.")
        message = json.dumps(failures[0]) if failures else " ".join(text[:400].split())
        raise InputError(f"The publisher sent a message instead of data: {quoted(message, 200)}.")
    counts = [str(each.get("recordcount")) for each in statuses]
    promised = sum(int(count) for count in counts if re.fullmatch("[0-9]{1,9}", count))
    if promised > len(rows):
        report(f"The file's status counts {promised:,} rows, but it has {len(rows):,}.")
    header = [name for name in map(plain_name, columns) if any(name in row for row in rows)]
    numbered = enumerate(([_cell(row.get(name)) for name in header] for row in rows), start=1)
    return FoundTable("JSON", 0, [], header, numbered, None, DAY_ZERO, [], "")


def _values(text: str) -> Iterator[Any]:
    end = 0
    while start := _NEXT_VALUE.search(text, end):
        value, end = _DECODER.raw_decode(text, start.start())
        yield value


def _records(value: Any) -> Iterator[_Record]:
    """Every object, however it is wrapped."""
    if isinstance(value, dict):
        record = {plain_name(name): each for name, each in value.items()}
        yield record
        value = [] if _is_row(record) else list(value.values())
    for each in value if isinstance(value, list) else ():
        yield from _records(each)


def _is_row(record: _Record) -> bool:
    return any(isinstance(record.get(key), str) for key in _KEYS)


def _cell(value: Any) -> Cell:
    return "" if value is None else str(value)
