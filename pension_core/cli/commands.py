"""What each command does."""

import argparse
import sys
from urllib.parse import urlencode

from pension_core import limits
from pension_core.cli.output import print_file, save, tell
from pension_core.errors import InputError, quoted
from pension_core.exports.csv_table import to_csv
from pension_core.exports.json_document import to_json
from pension_core.exports.report import Report, page_address
from pension_core.exports.text import to_text
from pension_core.files.flows.reading import Choices
from pension_core.files.flows.table import open_table
from pension_core.files.formula_file import read_formula, to_document, write_formula
from pension_core.files.listed_bases import document_of
from pension_core.files.packing import pack
from pension_core.files.text import read_file
from pension_core.plans.formulas import example_formulas
from pension_core.printable import printable
from pension_core.scenario.link import parse_scenario, query_in, read_link, write_link
from pension_core.scenario.loading import bases_for, cash_flows_for
from pension_core.scenario.scenario import Scenario
from pension_core.views.registry import VIEWS, find_view, run_view
from pension_core.views.view import View

SUFFIXES = (".docx", ".xlsx", ".pptx", ".csv", ".json")


def serve(arguments: argparse.Namespace) -> None:
    from pension_core import serving

    serving.serve(arguments.host, arguments.port, arguments.workers)


def run(arguments: argparse.Namespace) -> None:
    _print(_report(find_view(arguments.view), _scenario(arguments)), arguments.json)


def trust(arguments: argparse.Namespace) -> None:
    _print(_report(VIEWS["trust"], parse_scenario()), arguments.json)


def _print(report: Report, as_json: bool) -> None:
    if as_json:
        print_file(to_json(report) + b"\n")
    else:
        sys.stdout.write(to_text(report))


def export(arguments: argparse.Namespace) -> None:
    path = arguments.output
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"{quoted(path.name)} must end in one of {', '.join(SUFFIXES)}.")
    if arguments.table and suffix != ".csv":
        raise InputError("--table chooses the table of a .csv file; the others hold them all.")
    report = _report(find_view(arguments.view), _scenario(arguments), arguments.base_url or "")
    for warning in report.result.warnings:
        tell(warning)
    if suffix in (".csv", ".json"):
        save(path, _csv(report, arguments.table) if suffix == ".csv" else to_json(report))
    else:
        from pension_core.exports import deck, memo, workbook  # slow to import

        writers = {".docx": memo.to_memo, ".xlsx": workbook.to_workbook, ".pptx": deck.to_deck}
        save(path, writers[suffix](report))


def _csv(report: Report, name: str | None) -> bytes:
    tables = report.result.tables
    if not tables:
        raise InputError(f"The view {report.view.name} has no tables.")
    if name is None and len(tables) == 1:
        (name,) = tables
    if name not in tables:
        fault = f"There is no table {quoted(name)}" if name else "A CSV file holds one table"
        raise InputError(f"{fault}; give --table one of {', '.join(tables)}.")
    return to_csv(tables[name])


def formula(arguments: argparse.Namespace) -> None:
    query = query_in(arguments.formula)
    if "=" not in query.partition("&")[0]:
        query = f"formula={query}"
    scenario = parse_scenario(query)
    if scenario.unknown_keys:  # a misspelled edit would otherwise give the unedited formula
        raise InputError(f"There is no key {quoted(scenario.unknown_keys[0])}.")
    if scenario.edited_formula is None:
        raise InputError(
            f"{scenario.finances.name} has no formula; add formula= with one such as "
            f"{', '.join(example_formulas())}."
        )
    if scenario.unapplied_edits_warning:
        tell(scenario.unapplied_edits_warning)
    data = write_formula(scenario.edited_formula).encode()
    if arguments.output:
        save(arguments.output, data)
    else:
        print_file(data)


def import_data(arguments: argparse.Namespace) -> None:
    from pension_core.plans.ppd.importer import import_ppd

    import_ppd(arguments.source, lambda line: print(printable(line), flush=True))


def _report(view: View, scenario: Scenario, base_url: str = "") -> Report:
    scenario = view.settled(scenario)
    link = page_address(base_url, view.name, write_link(scenario))
    return Report(view, scenario, run_view(view.name, scenario), link)


def _before_files(query: str) -> Scenario:
    """Only missing totals are refused yet, since a file may cure another fault."""
    return parse_scenario(query) if read_link(query).lacks else read_link(query)


def _scenario(arguments: argparse.Namespace) -> Scenario:
    """Files join the query, so that they are checked against the rest of it as in a link."""
    query = query_in(arguments.query)
    if query and "=" not in query:
        raise InputError(f'{quoted(query)} is not a query; write it as "key=value&key=value".')
    for flag in ("sheet", "unit", "members", "column"):
        if getattr(arguments, flag) and not arguments.cash_flows:
            raise InputError(f"--{flag} needs --cash-flows.")
    files = {}
    remarks: list[str] = []
    if arguments.formula_file:
        data = read_file(arguments.formula_file, limits.FORMULA_BYTES)
        files["formula_file"] = pack(to_document(read_formula(data)))
    if arguments.cash_flows:
        data = read_file(arguments.cash_flows, limits.UPLOAD_BYTES)
        choices = Choices(arguments.unit, arguments.members, dict(arguments.column))
        try:
            reading = cash_flows_for(
                _before_files(query), open_table(data, arguments.sheet), choices
            )
        except InputError as error:
            if "choose" not in str(error).lower():
                raise
            raise InputError(f"{error} See --sheet, --column, --unit and --members.") from error
        remarks += reading.remarks
        files["cash_flows"] = pack(reading.flows.document)
    if arguments.bases:
        schedule = bases_for(_before_files(query), read_file(arguments.bases, limits.UPLOAD_BYTES))
        remarks.append(schedule.summary)
        files["bases"] = pack(document_of(schedule.bases))
    scenario = parse_scenario(f"{query}&{urlencode(files)}")
    for remark in remarks:
        tell(remark)
    return scenario
