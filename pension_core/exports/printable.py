"""Keeps control characters in a reader's text out of files and terminals."""


def printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else " " for letter in text)
