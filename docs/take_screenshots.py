"""Renews the pictures in images/: python -m docs.take_screenshots"""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.reader import LAPTOP, Reader
from tests.running import CHROMIUM_FLAGS, chromium, gunicorn

PAGES = {
    "overview": "",
    "lower-return": "?v=3&assumed_return=6.5",
    "bill": "bill?v=3&plan=texas-trs-2025&one_time_cola=2",
    "state": "state?v=3&state=KY",
}

if __name__ == "__main__":
    with gunicorn() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=CHROMIUM_FLAGS)
        reader = Reader(browser.new_page(**LAPTOP), server.url)
        for name, address in PAGES.items():
            reader.open(address).page.screenshot(
                path=Path(__file__).parent / "images" / f"{name}.png"
            )
