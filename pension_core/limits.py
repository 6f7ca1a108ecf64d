"""How much one request may ask for. docs/hosting.md states these."""

KB, MB = 1024, 1024 * 1024

LINK_CHARACTERS = 7_800  # gunicorn and nginx stop a request line at about 8,190
PACKED_CHARACTERS = 3_400  # one loaded file in a link, leaving room for a second and the rest
FORMULA_BYTES = 100 * KB
UPLOAD_BYTES = 2 * MB
UNPACKED_WORKBOOK_BYTES = 8 * MB
CALLBACK_BYTES = 64 * KB
SHEET_ROWS = 2_000
SHEET_COLUMNS = 100
SHEETS = 20
CASH_FLOW_YEARS = (5, 120)
IMPORT_BYTES = 300 * MB
PATHS = 100_000
YEARS = 100
