"""Rewrites the links and results in data/bills, and then bills.md: python -m docs.write_bills"""

from pathlib import Path
from typing import Any

import tomlkit

from pension_core import run_view
from pension_core.data_files import DATA_FOLDER, read_folder, reference
from pension_core.scenario.link import VERSION_PREFIXES, parse_scenario, write_link
from pension_core.scenario.versions import tab_queries
from pension_core.units import dollars, points, years_text
from pension_core.views.bill.track_record import (
    CLOSE_IN_COST,
    CLOSE_IN_YEARS,
    PricedCase,
    track_record,
)

Record = dict[str, Any]
STORED = "liability_change", "first_year_cost", "present_value_cost", "funding_period"
OFFICIAL_KEYS = {"liability_change": "official_liability", "first_year_cost": "official_cost"}
FILE_HEAD = """\
# Each `case` is in fiscal_notes.toml, with its plan, source and official figures.
# `python -m docs.write_bills` writes `query` and `result` (dollars and years) from it.
"""
PAGE = """# Real bills

Each file in `pension_core/data/bills` holds a real bill or proposal, as a link beside its result.
They are the examples on "Price a bill", which always computes; the tests check the stored results.

They show the kinds of bill, misses included. Of these figures, {here} are within
{cost:.0%} or {years} years of the official one; of
[all that we compared](methods/accuracy.md#against-official-notes), {everywhere} are.

| Bill | What it does | Figure | Ours | Official | Likely cause of a miss |
|---|---|---|---|---|---|
{rows}

## Links and sources

Put a link after the dashboard's address, or give it to `pension_core.run_view("bill", link)`.

{links}

## Adding one

1. Add its case to `pension_core/data/fiscal_notes.toml`, with the source and the official figures.
2. Add a file with a `title`, what it `does`, and a `name` and `case` for each of its
   `[[versions]]`. Versions share one plan.
3. Run `python -m docs.write_bills`, which writes the links, the results and this page. Run it
   after a change to the models too, and read the diff.
"""


def bills() -> dict[str, Record]:
    return read_folder("bills", lambda _, bill: bill)


def query_of(bill: Record) -> str:
    notes = reference("fiscal_notes")
    by_name = {case["name"]: case for case in notes["cases"]}
    cases = [by_name[version["case"]] for version in bill["versions"]]
    if len({case["plan"] for case in cases}) > 1 or any("plus" in case for case in cases):
        raise ValueError(f"{bill['title']}: one link cannot state these cases.")
    plan = notes["plans"][cases[0]["plan"]]
    pairs = ["v=3", plan]
    for prefix, version, case in zip(
        ("", *VERSION_PREFIXES), bill["versions"], cases, strict=False
    ):
        # The notes' links are version 2, whose default first year differs.
        year = parse_scenario(f"v=2&{plan}&{case['bill']}").effective_year
        own = [f"bill_name={version['name']}", f"effective_year={year}", *case["bill"].split("&")]
        own += [f"{OFFICIAL_KEYS[x]}={y}" for _, x, y in case["figures"] if x in OFFICIAL_KEYS]
        pairs += [prefix + pair for pair in own]
    return write_link(parse_scenario("&".join(pairs)))


def results(query: str) -> list[dict[str, float]]:
    """For each version. A funding period that never ends is left out, since TOML has no null."""
    every = (run_view("bill", tab).figures for tab in tab_queries(parse_scenario(query)).each)
    return [{x: value for x in STORED if (value := each[x]) is not None} for each in every]


def _file(bill: Record) -> str:
    query = query_of(bill)
    text = FILE_HEAD + tomlkit.dumps({"title": bill["title"], "does": bill["does"], "query": query})
    for version, result in zip(bill["versions"], results(query), strict=True):
        text += "\n[[versions]]\n" + tomlkit.dumps({x: version[x] for x in ("name", "case")})
        for name, value in result.items():
            text += f"result.{name} = {round(float(f'{value:.4g}')):_}\n"
    return text


def _compared(version: Record) -> list[PricedCase]:
    return [each for each in track_record() if each.case == version["case"]]


def _shown(figure: PricedCase, value: float) -> str:
    if figure.measure == "share":
        return points(value, 2)
    return dollars(value) if figure.measure == "dollars" else years_text(value)


def _close(figures: list[PricedCase]) -> str:
    return f"{sum(each.is_close for each in figures)} of {len(figures)}"


def page() -> str:
    rows, links, every = [], [], []
    for bill in bills().values():
        figures = [(x["name"], each) for x in bill["versions"] for each in _compared(x)]
        opening, told = (bill["title"], bill["does"]), ""
        for name, each in figures:
            what = f"{name}: {each.what.lower()}" if len(bill["versions"]) > 1 else each.what
            why = "" if each.is_close else "As above." if each.why == told else each.why
            cells = *opening, what, _shown(each, each.ours), _shown(each, each.official), why
            rows.append("|" + "".join(f" {cell} |" if cell else " |" for cell in cells))
            opening, told = ("", ""), each.why if why else ""
            every.append(each)
        parts = (part for _, each in figures for part in each.source.split("; "))
        sources = "; ".join(dict.fromkeys(parts))
        links.append(f"- **{bill['title']}.** {sources}.\n  `/bill?{bill['query']}`")
    return PAGE.format(
        here=_close(every),
        everywhere=_close(track_record()),
        cost=CLOSE_IN_COST,
        years=CLOSE_IN_YEARS,
        rows="\n".join(rows),
        links="\n".join(links),
    )


if __name__ == "__main__":
    for stem, stated in bills().items():
        (DATA_FOLDER / "bills" / f"{stem}.toml").write_text(_file(stated), "utf-8")
    Path(__file__).with_name("bills.md").write_text(page(), "utf-8")
