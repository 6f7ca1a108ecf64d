"""Where the dashboard lives, and the addresses within it."""

import hashlib
import os
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import urlsplit

from pension_core.exports.report import page_address

ASSETS_FOLDER = Path(__file__).resolve().parent.parent / "assets"
# Asks for a byte-order mark. Without one Excel on Windows misreads a CSV; with one, programs may.
FOR_EXCEL = "bom=1"
_STYLE_SHEETS = ("page", "answer", "bill", "controls", "results", "briefing", "dialogs", "print")


@dataclass(frozen=True)
class Site:
    origin: str = ""  # empty: as each request gives it
    root: str = "/"

    @classmethod
    def from_environment(cls) -> "Site":
        url = urlsplit(os.environ.get("PENSION_EXPLORER_URL", "").strip())
        path = url.path.strip("/")
        return cls(
            f"{url.scheme}://{url.netloc}" if url.netloc else "", f"/{path}/" if path else "/"
        )

    @cached_property
    def assets_path(self) -> str:
        """Changes with the assets' content, so that browsers may keep them for a year."""
        files = sorted(path for path in ASSETS_FOLDER.rglob("*") if path.is_file())
        return f"assets/{hashlib.sha256(b''.join(map(Path.read_bytes, files))).hexdigest()[:10]}"

    @cached_property
    def styles(self) -> str:
        sheets = (ASSETS_FOLDER / "styles" / f"{name}.css" for name in _STYLE_SHEETS)
        return re.sub(r"(?s)/\*.*?\*/", "", "".join(x.read_text("utf-8") for x in sheets))

    @cached_property
    def scripts(self) -> list[str]:
        names = sorted(path.name for path in (ASSETS_FOLDER / "scripts").glob("*.js"))
        return [self.asset(f"scripts/{name}") for name in names]

    def asset(self, name: str) -> str:
        return f"{self.root}{self.assets_path}/{name}"

    def page(self, view: str, query: str) -> str:
        return page_address(self.root, view, query)

    def api(self, path: str, query: str) -> str:
        return f"{self.root}api/{path}?{query}"

    def csv(self, view: str, table: str, query: str) -> str:
        return self.api(f"{view}/{table}.csv", f"{query}&{FOR_EXCEL}")
