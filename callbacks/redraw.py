"""The one callback: a link goes in, and everything that the page shows comes out."""

from typing import Annotated, Any

from dash import ClientsideFunction, Input, Output, dcc
from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from callbacks.pages import Dashboard
from layouts.frame import drawing
from layouts.page import Embed
from pension_core import limits
from pension_core.results.axes import Span

OUTPUT = Output("frame", "data")


def _rising(span: Span) -> Span:
    if not span[1] - span[0] > 1e-12:
        raise ValueError("an axis must rise")
    return span


_Bound = Annotated[float, Field(ge=-1e30, le=1e30)]
_Width = Annotated[int, Field(ge=240, le=2000)]
_Height = Annotated[int, Field(ge=120, le=1200)]


class Request(BaseModel):
    """What assets/scripts/redraw.js asks for."""

    model_config = ConfigDict(allow_inf_nan=False)
    number: int = Field(ge=0, lt=2**53)
    view: str
    query: str = Field(max_length=limits.LINK_CHARACTERS)
    embed: Embed | None = None
    dragging: bool = False
    closed: frozenset[str] = frozenset()  # groups of controls, where only a slider has moved
    sizes: dict[str, tuple[_Width, _Height]] = {}  # of the plots, so that labels find room
    held: dict[str, Annotated[tuple[_Bound, _Bound], AfterValidator(_rising)]] = {}


def register(app: Dashboard) -> None:
    app.layout = [dcc.Store(id="request"), dcc.Store(id="frame")]

    @app.callback(OUTPUT, Input("request", "data"), prevent_initial_call=True)
    def redraw(data: dict[str, Any]) -> dict[str, Any]:
        asked = Request.model_validate(data)
        page = app.page(asked.view, asked.query, asked.embed)
        page = page.with_only_what_is_open(asked.dragging, asked.closed)
        charts = drawing(page, asked.sizes, asked.held)
        return {"number": asked.number, "regions": page.regions(), **charts}

    app.clientside_callback(ClientsideFunction("explorer", "start"), Input("frame", "id"))
    app.clientside_callback(
        ClientsideFunction("explorer", "receive"), Input("frame", "data"), prevent_initial_call=True
    )
