"""How much one request may ask for. docs/hosting.md states these."""

from typing import NamedTuple

KB, MB = 1024, 1024 * 1024


class WorkbookLimits(NamedTuple):
    """The first two count only what has to be read to find the table and reach its end."""

    unpacked_bytes: int
    tags: int  # of XML, opening and closing; a cell with a value has four
    sheets: int
    rows: int
    columns: int
    searched_characters: int  # in rows that might be the header


LINK_CHARACTERS = 7_800  # gunicorn and nginx stop a request line at about 8,190
SAFE_LINK_CHARACTERS = 2_048  # IIS, common firewalls and Outlook refuse or cut a longer one
PACKED_CHARACTERS = 3_400  # one loaded file in a link, leaving room for a second and the rest
BRIEFING_CHARACTERS = 7_400  # packed, likewise
BLOCKS, TITLE_CHARACTERS, REMARK_CHARACTERS = 24, 150, 1_000  # in a briefing
FORMULA_BYTES = 100 * KB
SCENARIO_BYTES = 64 * KB
UPLOAD_BYTES = 2 * MB
UPLOADED_WORKBOOK = WorkbookLimits(
    16 * MB, tags=400_000, sheets=200, rows=2_000, columns=250, searched_characters=400_000
)
CALLBACK_BYTES = 64 * KB
SILENCE_SECONDS = 10  # in the middle of a request
CASH_FLOW_YEARS = (5, 120)
BASES = 120  # in a schedule of amortization bases
IMPORT_BYTES = 300 * MB
IMPORTED_WORKBOOK = WorkbookLimits(
    600 * MB,
    tags=50_000_000,
    sheets=200,
    rows=100_000,
    columns=2_000,
    searched_characters=20_000_000,
)
PATHS = 100_000
BRIEFING_PATHS = 500_000  # over all its scenarios
QUICK_PATHS = 10_000  # a request for more is heavy work
DRAGGING_PATHS = 1_000
HEAVY_AT_ONCE = 5  # in one worker: one under way, and the rest waiting
YEARS = 100
