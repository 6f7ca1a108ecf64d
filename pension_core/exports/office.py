"""What the memo, the deck and the workbook share: links, properties and safe cells."""

import io
from datetime import UTC, datetime
from typing import Any

import xlsxwriter

from pension_core.exports.report import PRODUCT
from pension_core.printable import printable
from pension_core.units import is_missing

_LONGEST_HYPERLINK = 2_000  # Office calls a file damaged if one runs past about 2,080
_LONGEST_LINK_SHOWN = 400  # one that carries a loaded file would fill a page


def can_be_hyperlink(address: str) -> bool:
    is_web_address = address.startswith(("http://", "https://")) and address.isprintable()
    return is_web_address and len(address) <= _LONGEST_HYPERLINK


def shown_link(link: str) -> str:
    """Shortened only where the whole of it can stand behind the words."""
    is_long = len(link) > _LONGEST_LINK_SHOWN and can_be_hyperlink(link)
    return f"{link[:_LONGEST_LINK_SHOWN]}…" if is_long else link


def today() -> str:
    now = datetime.now(UTC)
    return f"{now:%B} {now.day}, {now.year}"


def saved(document: Any, title: str) -> bytes:
    """A memo or a deck, with our properties in place of its library's."""
    about = document.core_properties
    about.title, about.comments = title, ""
    about.author = about.last_modified_by = PRODUCT
    about.created = about.modified = datetime.now(UTC)
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def new_workbook(file: io.BytesIO) -> Any:
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    return xlsxwriter.Workbook(file, options)


def write_cell(
    sheet: Any, row: int, column: int, value: Any, style: Any = None, keep_lines: bool = False
) -> None:
    """Text stays text, which the library's own `write` does not promise."""
    if isinstance(value, str):
        text = printable(value, keep_lines)
        # XlsxWriter copies a string in <r> tags into the file as markup.
        sheet.write_string(row, column, f"{text} " if text.endswith("</r>") else text, style)
    elif is_missing(value):
        sheet.write_blank(row, column, None, style)
    else:
        sheet.write_number(row, column, value, style)
