"""Keeps control characters in a reader's text out of files and terminals."""


def printable(text: str, keep_lines: bool = False) -> str:
    if text.isprintable():
        return text
    kept = "\n" if keep_lines else ""
    return "".join(letter if letter.isprintable() or letter in kept else " " for letter in text)
