"""One reader's browser tab, with the things that she does in it."""

import json
from urllib.parse import parse_qsl, urlsplit

from tests.running import SETTLED, fetch

LAPTOP = {"viewport": {"width": 1366, "height": 768}}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
OPENING_LINK = {"v": "3", "plan": "calstrs-2024", "known_returns": "2025:8.5"}
_TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


class Reader:
    def __init__(self, page, site):
        self.page, self.site = page, site
        self.errors = []
        page.on("pageerror", lambda error: self.errors.append(error.stack or str(error)))
        page.on("console", lambda line: line.type == "error" and self.errors.append(line.text))

    def open(self, address=""):
        self.page.goto(address if "://" in address else self.site + address)
        return self.settle()

    def settle(self):
        for _ in range(2):
            self.page.evaluate(_TWO_FRAMES)
            # Playwright's own polling would need `eval`, which the page's policy forbids.
            self.page.evaluate(_UNTIL.replace("READY", SETTLED))
        return self

    @property
    def link(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))

    @property
    def sentence(self):
        return self.page.inner_text("#sentence")

    def api(self):
        """The JSON for the address that she is at."""
        view = self.page.url.removeprefix(self.site).partition("?")[0] or "overview"
        return json.loads(fetch(f"{self.site}api/{view}.json?{urlsplit(self.page.url).query}"))

    def lines(self, chart):
        script = "plot => Object.fromEntries(plot.data.filter(t => t.name).map(t => [t.name, t.y]))"
        return self.page.locator(f"#chart-{chart} .js-plotly-plot").evaluate(script)

    def click(self, name, role="button", within="body"):
        self.page.locator(within).get_by_role(role, name=name, exact=True).first.click()
        return self.settle()

    def visit(self, title):
        if title == "All plans":
            self.visit("States").page.locator("#to-the-map a").dispatch_event("click")
            return self.settle()
        link = self.page.locator("#menu").get_by_role("link", name=title, include_hidden=True).first
        if not link.is_visible():
            link.locator("xpath=../../summary").click()
        link.click()
        return self.settle()

    def unfold(self, summary):
        self.page.locator("summary", has_text=summary).first.click()

    def type(self, key, text):
        self.page.fill(f"#{key}", text)
        self.page.press(f"#{key}", "Enter")
        return self.settle()

    def choose(self, key, value):
        self.page.select_option(f"#{key}", value)
        return self.settle()

    def along(self, key, share):
        self.page.locator(f"#{key}-slider").scroll_into_view_if_needed()
        box = self.page.locator(f"#{key}-slider").bounding_box()
        return box["x"] + box["width"] * share, box["y"] + box["height"] / 2

    def slide(self, key, share):
        self.page.mouse.click(*self.along(key, share))
        return self.settle()

    def download(self, name, role="button", within="body"):
        with self.page.expect_download() as download:
            self.page.locator(within).get_by_role(role, name=name, exact=True).first.click()
        return download.value.path().read_bytes()

    def load(self, key, data, name="file.txt"):
        self.page.set_input_files(
            f"#{key}", {"name": name, "mimeType": "text/plain", "buffer": data}
        )


_UNTIL = """new Promise((done, fail) => {
    const deadline = Date.now() + 30000;
    const look = () => (READY)() ? done()
        : Date.now() > deadline ? fail(new Error('the page never settled')) : setTimeout(look, 10);
    look();
})"""
