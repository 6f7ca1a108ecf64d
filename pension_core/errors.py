"""The one kind of error that a reader's input may cause."""

from pension_core.printable import printable


class InputError(ValueError):
    """Bad input. The message names the cause and is fit to show to the reader."""


def quoted(text: object, limit: int = 40) -> str:
    """A reader's value, short and printable enough to repeat in a message."""
    shown = printable(str(text))
    return f'"{shown[:limit]}…"' if len(shown) > limit else f'"{shown}"'
