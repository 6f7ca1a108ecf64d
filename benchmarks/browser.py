"""What a reader waits for, in Chromium."""

import time
from collections.abc import Iterator
from statistics import median

from playwright.sync_api import Browser, sync_playwright

from benchmarks.measure import MB, Row, under
from benchmarks.server import quiet_gunicorn
from pension_core.views.models import MODEL_VIEWS
from tests.browser.reader import LAPTOP, Reader
from tests.running import CHROMIUM_FLAGS, chromium

_BILL = "one_time_cola=2&bond=5000&member_rate_change=1"
_MOVE_AND_WAIT = """async ([key, value]) => {
    // The charts in view that changed are all redrawn in one task.
    const drawn = [...document.querySelectorAll('.js-plotly-plot')]
        .map(plot => new Promise(done => plot.once('plotly_react', done)));
    const slider = document.getElementById(key + '-slider');
    const start = performance.now();
    slider.value = value;
    slider.dispatchEvent(new Event('input', {bubbles: true}));
    await Promise.race(drawn);
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
}"""
_COUNT = """() => {
    const send = window.fetch;
    let inFlight = window.mostInFlight = window.repaints = 0;
    window.fetch = (...request) => {
        window.mostInFlight = Math.max(window.mostInFlight, ++inFlight);
        return send(...request).finally(() => inFlight--);
    };
    document.querySelector('.js-plotly-plot').on('plotly_react', () => window.repaints++);
}"""
_TRANSFERRED = """() => [...performance.getEntriesByType('navigation'),
    ...performance.getEntriesByType('resource')].reduce((sum, one) => sum + one.transferSize, 0)"""


def in_the_browser() -> Iterator[Row]:
    with quiet_gunicorn() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=CHROMIUM_FLAGS)
        yield from _visits(browser, server.url)
        reader = Reader(browser.new_page(**LAPTOP), server.url)
        for view in MODEL_VIEWS:
            key = {
                "risk-sharing": "hurdle",
                "plans": "discount_rate",
                "state": "actual_return",
            }.get(view, "assumed_return")
            reader.open(f"{view}?v=2&{key}=4.9&{_BILL}")
            waits = [
                reader.settle().page.evaluate(_MOVE_AND_WAIT, [key, 5 + step / 10])
                for step in range(15)
            ]
            yield under(
                f"Slider to repainted charts, `{view}`",
                median(waits),
                300 if view == "risk" else 200,
                "ms",
            )
        yield _bill_with_its_simulation(reader)
        yield _drag(reader)


def _bill_with_its_simulation(reader: Reader) -> Row:
    page = reader.open(f"bill?v=2&{_BILL}&show=simulation").page
    page.set_viewport_size({"width": 1366, "height": 1600})
    waits = [
        reader.settle().page.evaluate(_MOVE_AND_WAIT, ["one_time_cola", 3 + step / 4])
        for step in range(15)
    ]
    page.set_viewport_size(LAPTOP["viewport"])
    return under("The same for `bill`, with its simulation in view", median(waits), 300, "ms")


def _visits(browser: Browser, url: str) -> Iterator[Row]:
    reader = Reader(browser.new_page(**LAPTOP), url)
    yield under("A first visit", reader.open().page.evaluate(_TRANSFERRED) / MB, 2, "MB")
    reader.page.goto("about:blank")
    yield under("A repeat visit", reader.open().page.evaluate(_TRANSFERRED) / 1e3, 100, "KB")


def _drag(reader: Reader) -> Row:
    page = reader.open().page
    slow = {"offline": False, "latency": 100, "downloadThroughput": -1, "uploadThroughput": -1}
    session = page.context.new_cdp_session(page)
    session.send("Network.enable")
    session.send("Network.emulateNetworkConditions", slow)
    page.evaluate(_COUNT)
    x, y = reader.along("assumed_return", 0.1)
    page.mouse.move(x, y)
    page.mouse.down()
    start = time.perf_counter()
    while (elapsed := time.perf_counter() - start) < 3:
        page.mouse.move(x + 65 * elapsed, y)
    repaints = page.evaluate("window.repaints")
    page.mouse.up()
    most = reader.settle().page.evaluate("window.mostInFlight")
    last_won = f"{page.input_value('#assumed_return-slider')}%" in reader.settle().sentence
    return Row(
        "A drag with 100 ms of network delay",
        f"{repaints / 3:.1f} repaints a second; at most {most} in flight; last value "
        f"{'won' if last_won else 'lost'}",
        "follows; one; wins",
        repaints > 3 and most == 1 and last_won,
    )
