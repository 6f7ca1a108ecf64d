"""Puts text into a memo, or into one of its cells."""

from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from pension_core.exports.office import can_be_hyperlink
from pension_core.exports.word import template
from pension_core.printable import printable

Styled = tuple[str, str]  # a text, and its style's name


def add_paragraph(container: Any, text: str, style: str = "Normal") -> Any:
    """Nothing is added for no text. A new cell's empty paragraph is used first."""
    if not text:
        return None
    paragraphs = container.paragraphs
    is_new_cell = len(paragraphs) == 1 and not paragraphs[0].runs
    paragraph = paragraphs[0] if is_new_cell else container.add_paragraph()
    # By its id: the library looks a name up among all the styles, which is slow in a table.
    paragraph._p.style = None if style == "Normal" else style.replace(" ", "")
    paragraph.add_run(printable(text))
    return paragraph


def add_link(memo: Any, text: str, address: str, style: str) -> None:
    paragraph = add_paragraph(memo, text, style)
    if can_be_hyperlink(address):
        target = memo.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
        (run,), link = paragraph.runs, OxmlElement("w:hyperlink", {qn("r:id"): target})
        run.style = template.LINK
        link.append(run._r)
        paragraph._p.append(link)
