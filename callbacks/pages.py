"""The first response for a page: the whole answer as HTML, with its charts as figures."""

from typing import Any

import dash
import orjson
import plotly
from flask import Response, abort, jsonify, redirect, request

from layouts.frame import drawing
from layouts.page import Embed, Page
from layouts.preview import preview_of
from layouts.site import Site
from pension_core import limits
from pension_core.exports.report import FRONT_PAGE
from pension_core.files import scenario_file
from pension_core.scenario.declaring import PARAMETERS
from pension_core.scenario.law_keys import LAW_TERMS
from pension_core.scenario.link import NEW_PAGE, read_link
from pension_core.scenario.parameters import OF_A_VERSION, OF_ONE_PAGE, TYPED_FIGURES, P
from pension_core.views.registry import VIEWS

PLOTLY_PATH = f"_plotly/{plotly.__version__}.js"


def query_string() -> str:
    return request.query_string.decode(errors="replace")


class Dashboard(dash.Dash):
    def __init__(self, site: Site, name: str, **options: Any) -> None:
        super().__init__(name, **options)
        self.site = site
        self.renderer = ""  # main.js starts it, so that the page needs no inline script

    def page(self, view: str, query: str, embed: Embed | None = None) -> Page:
        if view not in VIEWS:
            abort(404, f"There is no such page. The pages are: {', '.join(VIEWS)}.")
        origin = self.site.origin or request.host_url.rstrip("/")
        return Page(self.site, origin, VIEWS[view], VIEWS[view].settled(read_link(query)), embed)

    def interpolate_index(self, *_: Any, **dash_parts: Any) -> str:
        """Dash calls this for every address that no other route takes."""
        match request.path.removeprefix("/").split("/"):
            case [view]:
                page = self.page(view or FRONT_PAGE, query_string() or NEW_PAGE)
            case [view, ""] if view in VIEWS:
                abort(redirect(self.site.page(view, query_string())))
            case ["embed", view, chart, *rest] if rest in ([], ["sliders"]):
                embed = Embed(chart, sliders=bool(rest))
                page = self.page(view, query_string() or NEW_PAGE, embed)
                if not page.sections.charts:
                    abort(404, "That page has no such chart for this scenario.")
            case _:
                abort(404, "There is no such page.")
        settings = {
            "root": self.site.root,
            "home": FRONT_PAGE,
            "newPage": NEW_PAGE,
            "embed": page.embed and {"view": page.view.name, **vars(page.embed)},
            "belongsTo": {
                key: each.belongs_to for key, each in PARAMETERS.items() if each.belongs_to
            },
            "ofAVersion": sorted(OF_A_VERSION),
            "ofOnePage": OF_ONE_PAGE,
            "implies": dict.fromkeys([P.shock, P.shock_year], (P.stress, "shock")),
            "typedFigures": [*TYPED_FIGURES, *LAW_TERMS, P.known_returns, P.bases, P.cash_flows],
            "longestLink": limits.LINK_CHARACTERS,
            "safeLink": limits.SAFE_LINK_CHARACTERS,
            "scenarioFile": {"format": scenario_file.FORMAT, "version": scenario_file.VERSION},
            "largestFile": {
                "scenario": limits.SCENARIO_BYTES,
                "formula_file": limits.FORMULA_BYTES,
                "cash_flows": limits.UPLOAD_BYTES,
                "bases": limits.UPLOAD_BYTES,
            },
        }
        frame = orjson.dumps(drawing(page, {}, {}), option=orjson.OPT_SERIALIZE_NUMPY)
        return page.html(
            "shell",
            dash=dash_parts,
            preview=preview_of(page),
            plotly=self.site.root + PLOTLY_PATH,
            settings=settings,
            first_frame=frame.decode().replace("<", r"\u003c"),  # so no text can end the script
        )


def register(app: Dashboard) -> None:
    @app.server.get("/health")
    @app.server.get("/healthz")  # Cloud Run reserves some paths that end in z
    def health() -> Response:
        return jsonify(status="ok")
