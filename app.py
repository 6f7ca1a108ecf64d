"""Builds the Dash app. `server` is what gunicorn serves."""

from callbacks import pages, redraw
from callbacks.http import chart_library, compression, dialogs, downloads, guards, heavy, uploads
from layouts.site import ASSETS_FOLDER, Site


def create_app() -> pages.Dashboard:
    site = Site.from_environment()
    dashboard = pages.Dashboard(
        site,
        __name__,
        requests_pathname_prefix=site.root,
        routes_pathname_prefix="/",
        assets_folder=str(ASSETS_FOLDER),
        assets_url_path=site.assets_path,
        include_assets_files=False,
        update_title=None,
        shared_storage=None,
    )
    on_every_request = guards, heavy, compression
    for part in (*on_every_request, chart_library, pages, redraw, downloads, uploads, dialogs):
        part.register(dashboard)
    return dashboard


app = create_app()
server = app.server
