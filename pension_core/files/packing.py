"""Carries a loaded file inside a link, so that the server need keep nothing."""

import base64
import json
import zlib
from typing import Any

from pension_core import limits
from pension_core.errors import InputError

CUT_SHORT = "the link was cut short or altered; ask for it again, or for the scenario as a file"


def pack(document: dict[str, Any]) -> str:
    data = zlib.compress(json.dumps(document, separators=(",", ":")).encode(), 9)
    return base64.urlsafe_b64encode(data).decode().rstrip("=")


def pack_for_link(document: dict[str, Any]) -> str:
    packed = pack(document)
    if len(packed) > limits.PACKED_CHARACTERS:
        raise InputError(
            f"The file was read, but it cannot travel in a link: it packs to {len(packed):,} "
            f"characters and the limit is {limits.PACKED_CHARACTERS:,}. Round its numbers or list "
            "fewer points, or use it on the command line, which has no such limit."
        )
    return packed


def unpack(packed: str) -> dict[str, Any]:
    try:
        inflater = zlib.decompressobj()
        data = inflater.decompress(base64.urlsafe_b64decode(packed + "==="), limits.FORMULA_BYTES)
        document = json.loads(data) if inflater.eof else None
    except (ValueError, zlib.error, RecursionError):
        document = None
    if not isinstance(document, dict):
        raise InputError(CUT_SHORT)
    return document
