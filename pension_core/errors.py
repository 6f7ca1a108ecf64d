"""The one kind of error that a reader's input may cause."""


class InputError(ValueError):
    """Bad input. The message names the cause and is fit to show to the reader."""


def quoted(text: object, limit: int = 40) -> str:
    """A reader's value, short and printable enough to repeat in a message."""
    printable = "".join(letter if letter.isprintable() else " " for letter in str(text))
    return f'"{printable[:limit]}…"' if len(printable) > limit else f'"{printable}"'
