import os

import pytest
from playwright.sync_api import sync_playwright

from pension_core.plans.ppd.importer import import_ppd
from tests.browser.reader import LAPTOP, Reader
from tests.inputs.made_up_ppd import as_csv, row
from tests.running import CHROMIUM_FLAGS, chromium, gunicorn

BLANK = '<link rel="icon" href="data:,">'  # with no icon, the browser would ask for one


def required(program, what):
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what} on the PATH")
    return program


@pytest.fixture(scope="session")
def browser():
    program = required(chromium(), "Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=CHROMIUM_FLAGS)


@pytest.fixture(scope="session")
def site(browser, tmp_path_factory):
    """gunicorn with two workers, and one made-up plan imported."""
    folder = tmp_path_factory.mktemp("site")
    (folder / "plans.csv").write_bytes(as_csv(*map(row, range(2015, 2022))))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PENSION_EXPLORER_DATA", str(folder))
        import_ppd(str(folder / "plans.csv"), lambda line: None)
    with gunicorn(PENSION_EXPLORER_DATA=str(folder)) as server:
        yield server.url


def reader_in(context, site):
    context.set_default_timeout(10_000)
    context.set_default_navigation_timeout(60_000)  # a busy machine is no fault
    return Reader(context.new_page(), site)


@pytest.fixture
def new_reader(browser, site):
    """Opens a fresh browser. Any error in its console fails the test."""
    readers = []

    def opened(device=LAPTOP, at=site, **options):
        readers.append(reader_in(browser.new_context(**device, **options), at))
        return readers[-1]

    yield opened
    for reader in readers:
        reader.page.context.close()
    assert [error for reader in readers for error in reader.errors] == []


@pytest.fixture(scope="session")
def shared_reader(browser, site):
    return reader_in(browser.new_context(**LAPTOP), site)


@pytest.fixture
def reader(shared_reader, site):
    """A tab that has compiled Plotly already. To add a script or count history, take a new one."""
    page = shared_reader.page
    shared_reader.errors.clear()
    yield shared_reader
    errors = list(shared_reader.errors)
    page.route("**/blank", lambda route: route.fulfill(body=BLANK, content_type="text/html"))
    page.goto(f"{site}blank")
    page.unroute_all()
    page.evaluate("localStorage.clear(), sessionStorage.clear()")
    page.set_viewport_size(LAPTOP["viewport"])
    page.mouse.move(0, 0)
    assert errors == []
