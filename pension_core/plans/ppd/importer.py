"""Runs an import from start to finish."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from pension_core import limits
from pension_core.errors import InputError
from pension_core.files.text import read_file, size_in_words
from pension_core.plans.catalog import built_in_years, known_by_ppd_id
from pension_core.plans.credit import DATA_CREDIT
from pension_core.plans.ppd.download import PUBLISHER_URL, download
from pension_core.plans.ppd.records import plan_record
from pension_core.plans.ppd.table import read_plans
from pension_core.plans.ppd.units import settle_units
from pension_core.plans.ppd.whole_file import note_losses
from pension_core.plans.store import imported_plans, save_import

# Rates that are merely missing are too common to count.
_STANDS_IN = re.compile(
    "set aside|market assets|one-off|imported file|estimate|built-in plan|built in"
)


def import_ppd(source: str | None, report: Callable[[str], None]) -> None:
    """The earlier import stays in use unless the new one is read to its end and has plans."""
    source = source or PUBLISHER_URL
    if source.lower().startswith(("http://", "https://")):
        report(f"Downloading {source.split('?')[0]}")
        data = download(source, report)
    else:
        data = read_file(Path(source), limits.IMPORT_BYTES)
    report(f"Reading {size_in_words(len(data))}")
    plans, known = read_plans(data, report), known_by_ppd_id()
    for line in (*settle_units(plans, known), *note_losses(plans.values())):
        report(line)
    records = {
        str(key): plan_record(plans[key], known.get(key), built_in_years(key))
        for key in sorted(plans)
    }
    usable = {ppd_id: record for ppd_id, record in records.items() if record["years"]}
    part_rows = sum(plan.part_rows for plan in plans.values())
    for line in (*_cut_short(records), *_counts(records, part_rows)):
        report(line)
    if not usable:
        raise InputError("The file has no usable plan.")

    dropped = imported_plans().keys() - usable.keys()
    try:
        path = save_import(usable)
    except OSError as error:
        raise InputError(
            f"The data folder cannot be written ({error.strerror}). Set PENSION_EXPLORER_DATA "
            "to one that can."
        ) from error
    years = sum(len(record["years"]) for record in usable.values())
    report(f"Imported {_some(len(usable), 'plan')} ({_some(years, 'plan-year')}) into {path}")
    if dropped:
        report(f"This import lacks {_some(len(dropped), 'plan')} of the earlier one.")
    report(DATA_CREDIT)


def _cut_short(records: dict[str, Any]) -> Iterator[str]:
    """The plans that have no usable year, or whose last year is not."""
    for ppd_id, record in records.items():
        name, skipped = f"{record['name']} (ppd-{ppd_id})", record["skipped"]
        if not record["years"]:
            reasons = Counter(skipped.values() or ["it reports no liability"])
            yield f"Skipped {name}: {reasons.most_common(1)[0][0]}."
        elif skipped and (last := max(skipped)) > max(record["years"]):
            yield f"{name} ends in {max(record['years'])}; in {last} {skipped[last]}."


def _counts(records: dict[str, Any], part_rows: int) -> Iterator[str]:
    """What was skipped, doubted or stood in for, by kind."""
    if part_rows:
        yield f"Skipped {_some(part_rows, 'row')} for a group or a tier."
    skipped, noted = [], []
    for key, record in records.items():
        skipped += [(f"ppd-{key}-{year}", reason) for year, reason in record["skipped"].items()]
        for year, figures in record["years"].items():
            notes = *figures.get("doubts", ()), *filter(_STANDS_IN.search, figures["caveats"])
            noted += [(f"ppd-{key}-{year}", note) for note in notes]
    if skipped:
        yield f"Skipped {_some(len(skipped), 'plan-year')}:"
        yield from _by_kind(skipped)
    if noted:
        yield f"Flagged {_some(len(dict(noted)), 'plan-year')}, with a note on the pages:"
        yield from _by_kind(noted)


def _some(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _by_kind(cases: list[tuple[str, str]]) -> Iterator[str]:
    kinds: dict[str, list[tuple[str, str]]] = {}
    for plan, words in cases:
        kinds.setdefault(re.sub(r'built in.*|"[^"]*"|[\d.,]+', "", words), []).append((plan, words))
    for alike in sorted(kinds.values(), key=len, reverse=True):
        plan, words = alike[-1]
        yield f"  {len(alike):,}, such as {plan}: {words.removesuffix('.')}."
