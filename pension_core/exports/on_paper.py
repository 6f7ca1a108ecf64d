"""A page's words for someone who has no screen: the facts stay, and the instructions go."""

import re

from pension_core.views.common.wording import sentences_in

# Where one sentence has both, or speaks to whoever filled in the page.
_REWORDED = {
    r"The sliders are part of this bill": "These changes are priced as part of the bill",
    r"“Pay its cost over” leaves out (.*); set the period for that": (
        r"The period chosen to pay for the bill does not cover \1"
    ),
    r"Type the market assets too, or": "No market value of assets was supplied, so",
    r"Type the year in which the closed period ends\. Until then,": (
        "No end year was supplied for the closed period, so"
    ),
    r"Type today's contribution rate, or we have to": (
        "Today's contribution rate was not supplied, so we"
    ),
    r"You have not typed these, so": "These were not supplied, so",
    r"Check your figures: (.*)\. Money is in millions.*": r"A figure supplied is unusual: \1.",
    r"Check this year against the plan's own report": "This year's data are in doubt",
    r"Your formula edits": "Edits to the formula",
    r"Your correction": "The correction to the law",
    r"This page leaves out (a setting|settings) in its link": "Not in these figures",
    r"The reader has typed": "Supplied for this note",
    r"Choosing another formula changes the career charts only": (
        "The other formula that was chosen is not in these figures"
    ),
    r", not the what-if policy in this link": "",
    r" unless you choose otherwise": " by default",
    r"as you state it": "as stated for this note",
    r"typed by the reader": "supplied for this note",
    r"you have not typed": "were not supplied",
    r"still to be typed": "that was not supplied",
    r"\bis typed\b": "was supplied",
    r"\b(as|were|the|The) typed\b": r"\1 supplied",
    r"\byour (figures|bases)": r"the supplied \1",
    r"\byour (own )?plan\b": "the plan",
    r"\bYour (own )?plan\b": "The plan",
}
_INSTRUCTION = re.compile(
    r"(Type|Set|Reset|Choose|Check|Click|You can|To price (it|them)|Ignored in the link)\b"
    r"|The other pages|“Can I trust this|Importing .*import-ppd|.*, type it\.$"
)


def reworded(text: str) -> str:
    """Nothing is dropped, so it is safe for a text that opens with a name."""
    for pattern, words in _REWORDED.items():
        text = re.sub(pattern, words, text)
    return text


def on_paper(text: str) -> str:
    return " ".join(x for x in sentences_in(reworded(text)) if not _INSTRUCTION.match(x))
