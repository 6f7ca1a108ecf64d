"""Text for Plotly, which would otherwise read it as markup."""

import html
import textwrap
from functools import lru_cache


def escaped(text: str) -> str:
    return html.escape(text, quote=False)


@lru_cache(maxsize=512)
def wrapped(text: str, characters: int) -> str:
    return "<br>".join(map(escaped, textwrap.wrap(text, characters, break_on_hyphens=False)))


def line_count(text: str) -> int:
    return text.count("<br>") + 1
