"""Times this release beside release 1.1: python -m benchmarks.beside [PART ...]

The two servers take turns, so that a slow spell of the machine falls on both.
"""

import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import partial

from playwright.sync_api import sync_playwright

from benchmarks import browser, load, server
from benchmarks.measure import Row
from tests.running import CHROMIUM_FLAGS, ROOT, chromium, gunicorn

RELEASE_1_1 = "12a234e"


def beside_release_1_1(parts: Sequence[str] = ()) -> Iterator[Row]:
    archive = subprocess.run(
        ["git", "archive", RELEASE_1_1], cwd=ROOT, capture_output=True, check=True
    )
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        chrome = playwright.chromium.launch(executable_path=chromium(), args=CHROMIUM_FLAGS)
        every = {
            "sliders": partial(browser.sliders, chrome),
            "drags": partial(browser.drags, chrome),
            "visits": partial(browser.visits, chrome),
            "redraws": server.redraws,
            "load": load.crowds,
        }
        quiet = {"log": subprocess.DEVNULL}
        with gunicorn(cwd=folder, PYTHONPATH=folder, **quiet) as old, gunicorn(**quiet) as new:
            for name in parts or every:
                yield from every[name](old, new)


if __name__ == "__main__":
    for row in beside_release_1_1(sys.argv[1:]):
        print(f"{row.what}: {row.measured}", flush=True)
