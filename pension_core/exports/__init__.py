"""A result as a file: JSON, CSV, a workbook, a deck or plain text."""
