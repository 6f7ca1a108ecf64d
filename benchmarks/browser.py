"""What a reader waits for, in Chromium. It watches the charts' elements, so any release will do."""

import time
from collections.abc import Iterator
from statistics import median

from playwright.sync_api import Browser

from benchmarks.measure import MB, Row, compared, under
from pension_core.views.models import MODEL_VIEWS
from tests.browser.reader import LAPTOP, Reader
from tests.running import Server

MOVES, VISITS, DRAG_SECONDS = 11, 7, 4
_BILL = "one_time_cola=2&bond=5000&member_rate_change=1"
_SLIDERS = {"risk-sharing": "hurdle", "plans": "discount_rate", "state": "actual_return"}
_TARGETS = {"overview": 0.55, "bill": 0.55}
_WATCH = """(changed) => {
    const watcher = new MutationObserver(changed);
    const inView = plot => plot.getBoundingClientRect().top < innerHeight;
    for (const plot of [...document.querySelectorAll('.js-plotly-plot')].filter(inView))
        watcher.observe(plot, {subtree: true, childList: true, attributes: true});
    return watcher;
}"""
_MOVE_AND_WAIT = f"""([key, value]) => new Promise(done => {{
    let quiet;
    const watcher = ({_WATCH})(() => requestAnimationFrame(() => setTimeout(() => {{
        const took = performance.now() - start;
        clearTimeout(quiet);
        quiet = setTimeout(() => (watcher.disconnect(), done(took)), 60);
    }})));
    const slider = document.getElementById(key + '-slider');
    const start = performance.now();
    slider.value = value;
    slider.dispatchEvent(new Event('input', {{bubbles: true}}));
}})"""
# A repaint counts when the charts change under a heading that is new.
_COUNT = f"""() => {{
    const send = window.fetch;
    let inFlight = window.mostInFlight = 0;
    window.fetch = (...request) => {{
        window.mostInFlight = Math.max(window.mostInFlight, ++inFlight);
        return send(...request).finally(() => inFlight--);
    }};
    window.repaints = new Set();
    ({_WATCH})(() => window.repaints.add(document.querySelector('h1').textContent));
}}"""
_TRANSFERRED = """() => [...performance.getEntriesByType('navigation'),
    ...performance.getEntriesByType('resource')].reduce((sum, one) => sum + one.transferSize, 0)"""
_FIRST_PAINTS = """window.firstPaints = new Promise(done => {
    const text = () => performance.getEntriesByName('first-contentful-paint')[0].startTime;
    const look = () => document.querySelector('.js-line')
        ? setTimeout(() => done([text(), performance.now()]))
        : requestAnimationFrame(look);
    look();
})"""


def _slowed(reader: Reader, latency: int, bits: float = 0) -> Reader:
    session = reader.page.context.new_cdp_session(reader.page)
    session.send("Network.enable")
    speeds = {"downloadThroughput": bits / 8 or -1, "uploadThroughput": -1}
    session.send(
        "Network.emulateNetworkConditions", {"offline": False, "latency": latency, **speeds}
    )
    return reader


def _reader(browser: Browser, server: Server) -> Reader:
    return Reader(browser.new_context(**LAPTOP).new_page(), server.url)


def sliders(browser: Browser, old: Server, new: Server, views=MODEL_VIEWS) -> Iterator[Row]:
    both = _reader(browser, old), _reader(browser, new)
    for view in views:
        key, readers = _SLIDERS.get(view, "assumed_return"), both[view == "state" :]
        for reader in readers:
            reader.open(f"{view}?v=2&{key}=5.9&{_BILL}")
        waits = [
            [x.settle().page.evaluate(_MOVE_AND_WAIT, [key, 6 + step / 10]) for x in readers]
            for step in range(MOVES)
        ]
        what, took = (
            f"Slider to repainted charts, `{view}`",
            [*map(median, zip(*waits, strict=True))],
        )
        if view == "state":
            yield under(what, *took, 200, "ms")
        else:
            yield compared(what, *took, "ms", _TARGETS.get(view, 1))
    for reader in both:
        reader.page.context.close()


def _drag(browser: Browser, server: Server) -> tuple[float, bool]:
    """Repaints a second; and whether one request ran at a time, and the last value won."""
    reader = _reader(browser, server).open()
    page = _slowed(reader, 100).page
    page.evaluate(_COUNT)
    x, y = reader.along("assumed_return", 0.02)
    page.mouse.move(x, y)
    page.mouse.down()
    start = time.perf_counter()
    while (elapsed := time.perf_counter() - start) < DRAG_SECONDS:
        page.mouse.move(x + 50 * elapsed, y)
        time.sleep(0.016)  # as often as a real mouse reports
    repaints = page.evaluate("window.repaints.size")
    page.mouse.up()
    most = reader.settle().page.evaluate("window.mostInFlight")
    last_won = f"{page.input_value('#assumed_return-slider')}%" in reader.settle().sentence
    page.context.close()
    return repaints / DRAG_SECONDS, most == 1 and last_won


def drags(browser: Browser, old: Server, new: Server) -> Iterator[Row]:
    turns = [[_drag(browser, server) for server in (old, new)] for _ in range(3)]
    before, now = (median(turn[side][0] for turn in turns) for side in (0, 1))
    yield Row(
        "A drag with 100 ms of network delay",
        f"{before:.1f} to {now:.1f} repaints a second",
        "6; one request at a time; the last value wins",
        now >= 6 and all(turn[1][1] for turn in turns),
    )


def _first_visit(browser: Browser, server: Server) -> list[float]:
    page = _slowed(_reader(browser, server), 40, 10e6).page
    page.add_init_script(_FIRST_PAINTS)
    page.goto(server.url, wait_until="commit")
    times = page.evaluate("window.firstPaints")
    page.context.close()
    return times


def visits(browser: Browser, old: Server, new: Server) -> Iterator[Row]:
    times = [[_first_visit(browser, server) for server in (old, new)] for _ in range(VISITS)]
    for place, (what, most) in enumerate((("its text", None), ("its first chart", 0.8))):
        took = (median(turn[side][place] for turn in times) / 1e3 for side in (0, 1))
        yield compared(f"A first visit at 10 Mbit/s and 40 ms, to {what}", *took, "s", most)
    reader = _reader(browser, new)
    yield under("A first visit's size", reader.open().page.evaluate(_TRANSFERRED) / MB, 2, "MB")
    reader.page.goto("about:blank")
    yield under("A repeat visit's", reader.open().page.evaluate(_TRANSFERRED) / 1e3, 100, "KB")
    reader.page.context.close()
