"""Reads the cells of an .xlsx file as a stream, within limits that are counted as it goes.

The usual libraries load a workbook's styles and strings, or lay out its whole grid, before a limit
can act, so a file of a few kilobytes can cost them minutes or gigabytes. This reads only what is
asked for: the list of sheets, a sheet's rows so far, and the strings that those rows use.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from functools import cached_property
from typing import NamedTuple
from xml.parsers import expat

from pension_core.errors import InputError
from pension_core.files.text import size_in_words
from pension_core.limits import KB, WorkbookLimits

Cell = str | float
Row = list[Cell]
Rows = list[tuple[int, Row]]  # with the numbers that a spreadsheet shows
# An element's name, its attributes as it opens (None as it closes), and the text before that tag.
_Event = tuple[str, dict[str, str] | None, str]

_CHUNK = 4 * KB
_LONGEST_RUN = 256 * KB  # between tags; Excel's longest cell has 32,767 characters
_WIDEST_ROW = 16_384  # Excel's own limit
_KEPT_TEXT = 250  # characters of a string, which any number of cells may share
_MOST_PARTS = 5_000
_DEEPEST = 100  # elements inside one another
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError),
    *(LookupError, ValueError, OverflowError, StopIteration),
)
_DAMAGED = "The file is damaged or is no Excel workbook. Save it as CSV."
SAVE_LESS = "Save just the table, as CSV or in a new workbook."
_ESCAPE = re.compile("_x00([01][0-9A-Fa-f])_")  # how Excel writes a control character
DAY_ZERO = date(1899, 12, 30)
UNCALCULATED = "#UNCALCULATED"  # a formula in a file that no spreadsheet program has saved
_CUT_OFF = "..."  # stands for all of a row's cells past the limit


class _EmptyResult(str):
    """Equal to a blank, as =IF(A1, "", 1) means it, but told apart where a blank counts as 0."""


EMPTY_RESULT = _EmptyResult()


class Sheet(NamedTuple):
    name: str
    rows: Iterator[Row]
    day_zero: date  # a date is a count of days since then
    is_hidden: bool


def sheets_of(data: bytes, limits: WorkbookLimits) -> list[Sheet]:
    """The visible ones first."""
    with _refusing_damage():
        return _Workbook(data, limits).sheets()


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(_DAMAGED) from error


def _refuse_entities(*_: object) -> None:
    raise InputError(_DAMAGED)  # no spreadsheet declares any, and they can multiply


class _Workbook:
    def __init__(self, data: bytes, limits: WorkbookLimits) -> None:
        if data.count(b"PK\x01\x02") > _MOST_PARTS:
            raise InputError(f"The workbook has more than {_MOST_PARTS:,} parts. {SAVE_LESS}")
        self._archive, self._limits = zipfile.ZipFile(io.BytesIO(data)), limits
        # Some Windows programs name the parts with backslashes.
        self._parts = {x.filename.replace("\\", "/"): x for x in self._archive.infolist()}
        self._bytes = self._tags = 0
        self._strings: list[str] = []
        self._unread_strings: Iterator[str] = iter(())

    @cached_property
    def _book(self) -> str:
        return next(path for kind, path in self._links("").values() if kind == "officeDocument")

    @cached_property
    def _awaits_calculation(self) -> bool:
        """A script asks for that, and stores 0 for each formula in the meantime."""
        settings = (each for name, each, _ in self._events(self._book) if name == "calcPr" and each)
        return next(settings, {}).get("fullCalcOnLoad") in ("1", "true")

    def sheets(self) -> list[Sheet]:
        links, listed, day_zero = self._links(self._book), [], DAY_ZERO
        for name, attributes, _ in self._events(self._book):
            if name == "sheets" and attributes is None:
                break
            if name == "workbookPr" and (attributes or {}).get("date1904") in ("1", "true"):
                day_zero = date(1904, 1, 1)
            if name == "sheet" and attributes:
                listed.append(attributes)
            if len(listed) > (most := self._limits.sheets):
                raise InputError(f"The workbook has more than {most} sheets. {SAVE_LESS}")
        for kind, path in links.values():
            if kind == "sharedStrings":
                self._unread_strings = self._shared_strings(path)
        sheets = []
        for each in listed:
            kind, path = links[next(each[key] for key in each if key.endswith(":id"))]
            if kind == "worksheet":
                is_hidden = "hidden" in each.get("state", "").lower()
                sheets.append(Sheet(each["name"][:40], self._rows(path), day_zero, is_hidden))
        return sorted(sheets, key=lambda sheet: sheet.is_hidden)

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one points to, by id."""
        folder, name = posixpath.split(part)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                _path_from(folder, link["Target"]),
            )
            for tag, link, _ in self._events(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship" and link
        }

    def _count(self, size: int, tags: int, run: int) -> None:
        self._bytes, self._tags = self._bytes + size, self._tags + tags
        if run > _LONGEST_RUN:
            raise InputError(f"The workbook has an overlong cell. {SAVE_LESS}")
        if self._bytes > self._limits.unpacked_bytes:
            most = size_in_words(self._limits.unpacked_bytes)
            raise InputError(f"The workbook unpacks to more than {most}. {SAVE_LESS}")
        if self._tags > self._limits.tags:
            raise InputError(f"The workbook has too many cells to read. {SAVE_LESS}")

    def _events(self, path: str) -> Iterator[_Event]:
        events: list[_Event] = []
        text: list[str] = []
        depth = run = 0

        def tag(name: str, attributes: dict[str, str] | None = None) -> None:
            nonlocal depth
            depth += -1 if attributes is None else 1
            events.append((name.rpartition(":")[2], attributes, "".join(text)))
            text.clear()

        parser = expat.ParserCreate()
        parser.StartElementHandler = parser.EndElementHandler = tag
        parser.CharacterDataHandler, parser.buffer_text = text.append, True
        parser.StartDoctypeDeclHandler = _refuse_entities
        entry = self._parts[path]
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(_DAMAGED)  # Python cannot unpack the others a little at a time
        with self._archive.open(entry) as part:
            # expat reads an unfinished tag again with each chunk, so the chunks grow with it.
            while chunk := part.read(max(_CHUNK, run)):
                parser.Parse(chunk)
                run = 0 if events else run + len(chunk)
                # An attribute or a comment can take as long as a tag; most cells have two or three.
                tags = max(len(events), chunk.count(b"=") // 2, chunk.count(b"<"))
                self._count(len(chunk), tags, run)
                if depth > _DEEPEST:
                    raise InputError(_DAMAGED)
                yield from events
                events.clear()
        parser.Parse(b"", True)
        yield from events

    def _shared_strings(self, path: str) -> Iterator[str]:
        pieces: list[str] = []
        for name, attributes, text in self._events(path):
            if attributes is None and name == "t":
                pieces.append(text)
            elif attributes is None and name == "rPh":  # a guide to pronunciation
                pieces.pop()
            elif attributes is None and name == "si":
                yield _ESCAPE.sub(" ", "".join(pieces)[:_KEPT_TEXT])
                pieces.clear()

    def _value(self, kind: str, text: str) -> Cell:
        if kind == "s" and text:
            while len(self._strings) <= int(text):
                self._strings.append(next(self._unread_strings))
            return self._strings[int(text)]
        if kind == "b":
            return "TRUE" if text == "1" else "FALSE"
        return float(text) if kind == "n" and text else text

    def _result(self, kind: str, text: str, column: int, calculated: set[int]) -> Cell:
        """A formula's. `calculated` gathers the columns that have had a real one."""
        if value := self._value(kind, text):
            calculated.add(column)
        elif (kind == "n" and not text) or (column not in calculated and self._awaits_calculation):
            return UNCALCULATED
        return EMPTY_RESULT if value == "" else value

    def _rows(self, path: str) -> Iterator[Row]:
        with _refusing_damage():
            yield from self._unguarded_rows(path)

    def _unguarded_rows(self, path: str) -> Iterator[Row]:
        """Rows that the file leaves out come as empty ones, so that the count stays true."""
        row: Row = []
        calculated: set[int] = set()
        count, column, kind, stored, inline, is_formula = 0, 0, "n", "", "", False
        for name, attributes, before in self._events(path):
            if attributes is None:
                if name == "v":
                    stored += before
                elif name == "t":
                    inline += before
                elif name == "f":
                    is_formula = True
                elif name == "c" and (stored or inline or is_formula):
                    if inline and (kind == "inlineStr" or not stored):  # a cell may have both
                        kind, stored = "inlineStr", inline
                    column_kept = min(column, self._limits.columns + 1)
                    row += [""] * (column_kept - len(row))
                    if column > self._limits.columns:
                        row[-1] = _CUT_OFF
                    elif is_formula:
                        row[column - 1] = self._result(kind, stored, column, calculated)
                    else:
                        row[column - 1] = self._value(kind, stored)
                elif name == "row":
                    yield row
                elif name == "sheetData":
                    return
            elif name == "c":
                column = _column_of(attributes.get("r")) or column + 1
                kind, stored, inline, is_formula = attributes.get("t", "n"), "", "", False
                if column > _WIDEST_ROW:
                    raise InputError(f"A row has more than {_WIDEST_ROW:,} cells. {SAVE_LESS}")
            elif name == "row":
                number = int(attributes.get("r", count + 1))
                if number > (most := self._limits.rows):
                    if row and count == most:
                        raise InputError(f"The table runs past row {most:,}. {SAVE_LESS}")
                    return  # rows that are only formatted can run to the end of a sheet
                yield from ([] for _ in range(number - count - 1))
                row, count, column = [], max(number, count + 1), 0


def _path_from(folder: str, target: str) -> str:
    return posixpath.normpath(posixpath.join("/", folder, target.replace("\\", "/"))).lstrip("/")


def _column_of(address: str | None) -> int:
    """From 1. 0 for a cell that has no address."""
    column = 0
    for letter in (address or "")[:12].rstrip("0123456789").upper():
        column = column * 26 + max(ord(letter) - ord("@"), 1)
    return column
