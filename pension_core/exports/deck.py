"""A page as a PowerPoint deck."""

import io

from pptx import Presentation

from pension_core.exports.briefing import Briefing


def to_deck(briefing: Briefing) -> bytes:
    deck, file = Presentation(), io.BytesIO()
    deck.slides.add_slide(deck.slide_layouts[5]).shapes.title.text = briefing.view.question
    deck.save(file)
    return file.getvalue()
