"""A page and its link, saved as a file because the link is too long to send."""

import json
from typing import Literal

from pydantic import BaseModel, Field

from pension_core import limits
from pension_core.errors import InputError
from pension_core.files.text import decode, refuse_above

FORMAT, VERSION = "pension-scenario", 1  # the browser writes the file


class SavedScenario(BaseModel):
    version: Literal[1]
    view: str = Field(max_length=60)
    query: str = Field(min_length=1, max_length=limits.LINK_CHARACTERS, pattern=r"^[!-\"$-~]+$")


def read_scenario_file(data: bytes) -> SavedScenario:
    refuse_above(limits.SCENARIO_BYTES, len(data))
    text = decode(data)
    if FORMAT not in text:
        raise InputError('This is not a saved scenario. "Copy link" offers one for a long link.')
    try:
        document = json.loads(text)
        version = document["version"]
        if not (isinstance(version, int) and version > VERSION):
            return SavedScenario.model_validate(document)
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise InputError("The scenario file was cut short or altered. Ask for it again.") from error
    raise InputError("A later release saved this scenario. Ask the host to upgrade.")
