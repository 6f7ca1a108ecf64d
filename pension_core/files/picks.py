"""A briefing as it is stored, in a link and in the reader's browser."""

import json
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError

from pension_core import limits
from pension_core.errors import InputError
from pension_core.files.packing import pack
from pension_core.printable import printable

_Name = Annotated[str, Field(pattern=r"^[a-z0-9_-]{1,60}$")]
_Words = Annotated[str, AfterValidator(lambda text: " ".join(printable(text).split()))]


class Pick(BaseModel):
    """One block of one page, for one scenario."""

    model_config = ConfigDict(frozen=True)
    view: _Name
    block: _Name
    query: str = ""
    title: _Words = ""  # empty: the block's own
    remark: _Words = ""


class Picks(BaseModel):
    version: Literal[1]
    title: _Words = ""
    blocks: tuple[Pick, ...] = ()

    @property
    def document(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_defaults=True)


def picks_from(document: Any) -> Picks:
    try:
        picks = Picks.model_validate(document)
    except ValidationError as error:
        is_newer = error.errors()[0]["loc"] == ("version",) and "version" in document
        why = "it is from a newer release" if is_newer else "it is not a briefing's list of blocks"
        raise InputError(why) from error
    if len(picks.blocks) > limits.BLOCKS:
        raise InputError(f"A briefing holds at most {limits.BLOCKS} blocks. Remove one first.")
    titles = picks.title, *(each.title for each in picks.blocks)
    texts = [("title", title, limits.TITLE_CHARACTERS) for title in titles]
    texts += [("remark", x.remark, limits.REMARK_CHARACTERS) for x in picks.blocks]
    for what, text, most in texts:
        if len(text) > most:
            raise InputError(f"A {what} may have {most:,} characters; one has {len(text):,}.")
    return picks


def packed_for_link(picks: Picks) -> str:
    packed = pack(picks.document)
    if len(json.dumps(picks.document)) > limits.FORMULA_BYTES:  # more could not be unpacked
        raise InputError("The briefing holds too many copies of a loaded file. Remove a block.")
    if len(packed) > limits.BRIEFING_CHARACTERS:
        raise InputError(
            f"The briefing would take {len(packed):,} characters of its link, and the limit is "
            f"{limits.BRIEFING_CHARACTERS:,}. Shorten a remark, or remove a block."
        )
    return packed
