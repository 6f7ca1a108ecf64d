"""Measures everything and rewrites docs/performance.md: python -m benchmarks PPD.csv"""

import argparse
import os
import platform
import re
import subprocess
import tempfile
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path

from benchmarks import beside, models, server
from benchmarks.measure import Row
from pension_core.plans.ppd.importer import import_ppd
from tests.running import ROOT, chromium

PAGE = """# Performance

`python -m benchmarks PPD.csv` writes this page, given a Public Plans Data file. It needs Linux,
Chromium and the test dependencies, and takes about fifteen minutes.

Measured on {machine}.
Server, browser and load generator share those cores. Times are medians, each
at a rate that no cache has seen. On a shared virtual machine they vary from run to run by as much
as a factor of two, so the targets are set against a fixed yardstick in the same run.

## Against the yardstick

The yardstick is release 1.1, and each row goes from its figure to this release's. Both run under
gunicorn with two workers, and take turns. The window is 1366 by 768.

- A slider is timed from its event until the charts in view have changed and the frame is painted.
- A redraw is a whole request, with compression.
- Each of the readers moves a slider once a second, on a warm server. A wait counts from when she
  meant to move. One of the two exports is the costliest page, below.

{beside}

Of a move on the overview, about half is Plotly's drawing and the browser's paint, a third the
server, and a sixth Dash's client. A crowd's wait cannot fall below one redraw of the slowest page.

The first chart waits for Plotly's own bundle, which is 4.8 MB, or 1.3 MB compressed: over a second
to arrive, and about as long to compile and run. The answer and its numbers do not wait for it.

## The server

With an import. Memory is a process's resident size, part of which the processes share.

{server}

## The models

{models}

## Ten times the work

Linear growth would be x10. Memory is the peak allocated.

{growth}
"""


def table(rows: Iterable[Row]) -> str:
    lines = ["| What | Measured | Target | Met |", "|---|---|---|---|"]
    for row in rows:
        met = {True: "yes", False: "**no**", None: ""}[row.met]
        lines.append(f"| {row.what} | {row.measured} | {row.target} | {met} |")
        print(lines[-1], flush=True)
    return "\n".join(lines)


def machine() -> str:
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    chrome = subprocess.run([chromium(), "--version"], capture_output=True, text=True).stdout
    libraries = ", ".join(f"{name} {version(name)}" for name in ("NumPy", "Dash", "Plotly"))
    return (
        f"{len(os.sched_getaffinity(0))} cores of "
        f"{names[0] if names else platform.machine()}, with\n"
        f"Python {platform.python_version()}, {libraries} and {' '.join(chrome.split()[:2])}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ppd", type=Path)
    ppd = parser.parse_args().ppd
    with tempfile.TemporaryDirectory() as folder:
        os.environ["PENSION_EXPLORER_DATA"] = folder
        import_ppd(str(ppd), lambda line: None)
        page = PAGE.format(
            machine=machine(),
            server=table(
                row for part in (server.requests, server.refusals, server.memory) for row in part()
            ),
            beside=table(beside.beside_release_1_1()),
            models=table(models.speeds()),
            growth=table(models.growth(ppd)),
        )
    (ROOT / "docs" / "performance.md").write_text(page, "utf-8")


if __name__ == "__main__":
    main()
