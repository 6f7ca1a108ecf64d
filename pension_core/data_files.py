"""Reads the data files that ship with the package."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

PLANS_FOLDER = Path(__file__).parent / "plans"


@cache
def reference(name: str) -> dict[str, Any]:
    return tomllib.loads((PLANS_FOLDER / "reference" / f"{name}.toml").read_text("utf-8"))
