"""Renews the pictures in images/: python -m docs.take_screenshots"""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.reader import LAPTOP, Reader
from tests.running import CHROMIUM_FLAGS, chromium, gunicorn

PAGES = {
    "overview": "",
    "comparison": "funding?assumed_return=6.5&actual_return=7&other_policies=none"
    "&base.plan=calstrs-2022",
}

if __name__ == "__main__":
    with gunicorn() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=CHROMIUM_FLAGS)
        reader = Reader(browser.new_page(**LAPTOP), server.url)
        for name, address in PAGES.items():
            reader.open(address).page.screenshot(
                path=Path(__file__).parent / "images" / f"{name}.png"
            )
