"""The `pension-explorer` command."""

import argparse
import codecs
import io
import os
import re
import sys
from collections.abc import Callable, Sequence
from importlib import metadata
from pathlib import Path
from typing import NoReturn
from urllib.parse import urlencode

from pension_core import limits
from pension_core.benefits.edits import EDITS
from pension_core.errors import InputError, quoted
from pension_core.exports.briefing import Briefing, page_address
from pension_core.exports.csv_table import to_csv
from pension_core.exports.json_document import to_json
from pension_core.exports.printable import printable
from pension_core.exports.text import to_text
from pension_core.files.cash_flow_file import UNITS, read_cash_flows
from pension_core.files.formula_file import read_formula, to_document, write_formula
from pension_core.files.packing import pack
from pension_core.files.text import read_file
from pension_core.plans.catalog import built_in_formulas
from pension_core.scenario.link import parse_scenario, read_link, write_link
from pension_core.scenario.scenario import Scenario
from pension_core.views.registry import VIEWS, find_view, run_view
from pension_core.views.view import View

PROGRAM = "pension-explorer"
BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 2, 130, 141  # the last two as a shell reports them
_SUFFIXES = (".xlsx", ".pptx", ".csv", ".json")
_PLAIN_SIGNS = str.maketrans(
    {"\u2212": "-", "\u2013": "-", "\u2014": "-", "\u2018": "'", "\u2019": "'", "\u00d7": "x"}
    | {"“": '"', "”": '"', "…": "...", "±": "+/-"}
)


def main(argv: Sequence[str] | None = None) -> int:
    _print_on_any_console()
    try:
        arguments = _arguments(argv)
        arguments.command(arguments)
        sys.stdout.flush()
    except SystemExit as stop:  # --help, --version, or the server ending
        if isinstance(stop.code, str):
            raise
        return stop.code or 0
    except InputError as error:
        _remark(f"{PROGRAM}: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more on its way out, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    return 0


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


def _arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _parser()
    arguments, extra = parser.parse_known_args(argv)
    # Before Python 3.13, argparse misses an optional argument that comes after a flag.
    takes_query = arguments.command in (_run, _export) and arguments.query == ""
    if takes_query and extra and not extra[0].startswith("-"):
        arguments.query = extra.pop(0)
    if extra:
        parser.error(f"{quoted(extra[0])} was not expected")
    return arguments


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog=PROGRAM, description="Explore US public pension policy.")
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {_version()}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)

    def add(name: str, run: Callable[[argparse.Namespace], None], does: str) -> _Parser:
        command = commands.add_parser(name, help=does, description=does)
        command.set_defaults(command=run)
        return command

    serve = add("serve", _serve, "start the dashboard")
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    serve.add_argument("--port", type=_whole(0, 65535), default=8050, help="default: %(default)s")
    serve.add_argument("--workers", type=_whole(1, 256), default=2, help="default: %(default)s")

    run = add("run", _run, "print one view")
    _add_scenario_arguments(run)
    run.add_argument("--json", action="store_true", help="print every figure and table, unrounded")

    export = add("export", _export, "write one view as a workbook, a deck, CSV or JSON")
    _add_scenario_arguments(export)
    export.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help=", ".join(_SUFFIXES)
    )
    export.add_argument("--table", help="the table that a CSV file holds")
    export.add_argument(
        "--base-url", type=_web_address, metavar="URL", help="your dashboard, for the file's links"
    )

    formula = add("formula", _formula, "write a formula file, with any edits")
    formula.add_argument(
        "formula", metavar="NAME_OR_QUERY", help=f"{', '.join(built_in_formulas())}, or a query"
    )
    formula.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: print it")

    trust = add("trust", _trust, "print the papers' figures beside ours")
    trust.add_argument("--json", action="store_true", help="print them as JSON")

    importing = add("import-ppd", _import_ppd, "import the Public Plans Data")
    importing.add_argument(
        "source", nargs="?", metavar="FILE_OR_URL", help="default: download from the publisher"
    )
    return parser


def _add_scenario_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("view", metavar="VIEW", help=", ".join(VIEWS))
    command.add_argument(
        "query",
        nargs="?",
        default="",
        metavar="QUERY",
        help='such as "plan=kpers-2022&assumed_return=6.5", or a whole link; keep it in quotes',
    )
    command.add_argument("--formula-file", type=Path, metavar="FILE", help="a formula, as TOML")
    command.add_argument(
        "--cash-flows", type=Path, metavar="FILE", help="an actuary's projection, as CSV or .xlsx"
    )
    command.add_argument("--unit", choices=UNITS, help="of the amounts in the cash flows")


def _whole(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not re.fullmatch("[0-9]{1,9}", text) or not low <= int(text) <= high:
            raise argparse.ArgumentTypeError(f"use a whole number from {low} to {high}")
        return int(text)

    return parse


def _web_address(text: str) -> str:
    if not re.fullmatch(r"https?://[^\s?#/][^\s?#]*", text) or not text.isprintable():
        raise argparse.ArgumentTypeError("use an address such as https://pensions.example.gov")
    return text


def _version() -> str:
    try:
        return metadata.version(PROGRAM)
    except metadata.PackageNotFoundError:
        return "(not installed)"


def _serve(arguments: argparse.Namespace) -> None:
    from pension_core.serving import serve

    serve(arguments.host, arguments.port, arguments.workers)


def _run(arguments: argparse.Namespace) -> None:
    _print(_briefing(find_view(arguments.view), _scenario(arguments)), arguments.json)


def _trust(arguments: argparse.Namespace) -> None:
    _print(_briefing(VIEWS["trust"], parse_scenario()), arguments.json)


def _print(briefing: Briefing, as_json: bool) -> None:
    if as_json:
        _print_file(to_json(briefing) + b"\n")
    else:
        sys.stdout.write(to_text(briefing))


def _export(arguments: argparse.Namespace) -> None:
    path = arguments.output
    suffix = path.suffix.lower()
    if suffix not in _SUFFIXES:
        raise InputError(f"{quoted(path.name)} must end in one of {', '.join(_SUFFIXES)}.")
    if arguments.table and suffix != ".csv":
        raise InputError("--table chooses the table of a .csv file; the others hold them all.")
    briefing = _briefing(find_view(arguments.view), _scenario(arguments), arguments.base_url or "")
    for warning in briefing.result.warnings:
        _remark(warning)
    if suffix == ".xlsx":
        from pension_core.exports.workbook import to_workbook

        _save(path, to_workbook(briefing))
    elif suffix == ".pptx":
        from pension_core.exports.deck import to_deck

        _save(path, to_deck(briefing))
    else:
        _save(path, _csv(briefing, arguments.table) if suffix == ".csv" else to_json(briefing))


def _csv(briefing: Briefing, name: str | None) -> bytes:
    tables = briefing.result.tables
    if not tables:
        raise InputError(f"The view {briefing.view.name} has no tables.")
    if name is None and len(tables) == 1:
        (name,) = tables
    if name not in tables:
        fault = f"There is no table {quoted(name)}" if name else "A CSV file holds one table"
        raise InputError(f"{fault}; give --table one of {', '.join(tables)}.")
    return to_csv(tables[name])


def _formula(arguments: argparse.Namespace) -> None:
    query = _query_in(arguments.formula)
    if "=" not in query.partition("&")[0]:
        query = f"formula={query}"
    scenario = parse_scenario(query)
    if scenario.unknown_keys:  # a misspelt edit would otherwise give the unedited formula
        raise InputError(f"There is no key {quoted(scenario.unknown_keys[0])}.")
    if scenario.edited_formula is None:
        raise InputError(
            f"{scenario.finances.name} has no formula; add formula= with one of "
            f"{', '.join(built_in_formulas())}."
        )
    if unused := [key for key in EDITS if key in scenario.given and key not in scenario.edits]:
        _remark(f"Not applied, because the formula has no such term: {', '.join(unused)}.")
    data = write_formula(scenario.edited_formula).encode()
    if arguments.output:
        _save(arguments.output, data)
    else:
        _print_file(data)


def _import_ppd(arguments: argparse.Namespace) -> None:
    from pension_core.plans.ppd.importer import import_ppd

    import_ppd(arguments.source, lambda line: print(printable(line), flush=True))


def _briefing(view: View, scenario: Scenario, base_url: str = "") -> Briefing:
    link = page_address(base_url, view.name, write_link(scenario))
    return Briefing(view, scenario, run_view(view.name, scenario), link)


def _scenario(arguments: argparse.Namespace) -> Scenario:
    """Files join the query, so that they are checked against the rest of it as in a link."""
    query = _query_in(arguments.query)
    if query and "=" not in query:
        raise InputError(f'{quoted(query)} is not a query; write it as "key=value&key=value".')
    if arguments.unit and not arguments.cash_flows:
        raise InputError("--unit needs --cash-flows.")
    files = {}
    remarks: Sequence[str] = ()
    if arguments.formula_file:
        formula = read_formula(read_file(arguments.formula_file, limits.FORMULA_BYTES))
        files["formula_file"] = pack(to_document(formula))
    if arguments.cash_flows:
        data = read_file(arguments.cash_flows, limits.UPLOAD_BYTES)
        reading = read_cash_flows(data, read_link(query).finances.benefits, arguments.unit)
        remarks = reading.remarks
        files["cash_flows"] = pack(reading.flows.model_dump(mode="json", exclude_none=True))
    scenario = parse_scenario(f"{query}&{urlencode(files)}")
    for remark in remarks:
        _remark(remark)
    return scenario


def _query_in(text: str) -> str:
    """The query, whether it stands alone or in a pasted link."""
    text = text.strip().removeprefix("<")
    if re.match(r"https?://|/|[^=&?]*\?", text, re.IGNORECASE):
        return text.removesuffix(">").partition("#")[0].partition("?")[2]
    return text


def _save(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from error
    _remark(f"Wrote {path}")


def _print_file(data: bytes) -> None:
    """JSON and TOML are UTF-8, whatever the console's encoding."""
    if hasattr(sys.stdout, "buffer"):
        sys.stdout.buffer.write(data)
    else:
        sys.stdout.write(data.decode())


def _remark(line: str) -> None:
    print(printable(line), file=sys.stderr)


def _print_on_any_console() -> None:
    """A minus sign that the console lacks becomes a hyphen: a question mark would hide a loss."""

    def plain_signs(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        plain = error.object[error.start : error.end].translate(_PLAIN_SIGNS)
        return plain.encode("ascii", "replace").decode(), error.end

    codecs.register_error("plain_signs", plain_signs)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plain_signs")
