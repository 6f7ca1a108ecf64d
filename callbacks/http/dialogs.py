"""What dialogs show, fetched when one is opened."""

from callbacks.http.downloads import chart_on, checked_page, table_on
from callbacks.pages import Dashboard, query_string
from pension_core.exports.report import FRONT_PAGE
from pension_core.plans.directory import directory
from pension_core.plans.places import state_name
from pension_core.plans.store import imported_plans


def register(app: Dashboard) -> None:
    @app.server.get("/_parts/table/<view>/<name>")
    def table(view: str, name: str) -> str:
        page = checked_page(app, view)
        return page.html("table_dialog", table=table_on(page, name))

    @app.server.get("/_parts/about/<view>/<name>")
    def about_chart(view: str, name: str) -> str:
        page = checked_page(app, view)
        return page.html("chart_dialog", chart=chart_on(page, name))

    @app.server.get("/_parts/plans")
    def plans() -> str:
        page = app.page(FRONT_PAGE, query_string())
        known = {"entries": directory(), "has_import": bool(imported_plans())}
        return page.html("plan_picker", state_name=state_name, **known)
