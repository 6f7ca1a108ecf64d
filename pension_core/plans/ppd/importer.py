"""Runs an import from start to finish."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from pension_core import limits
from pension_core.errors import InputError
from pension_core.files.text import read_file, size_in_words
from pension_core.plans.ppd.download import PUBLISHER_URL, download
from pension_core.plans.ppd.records import plan_record
from pension_core.plans.ppd.table import read_plans
from pension_core.plans.store import imported_plans, save_import


def import_ppd(source: str | None, report: Callable[[str], None]) -> None:
    """The earlier import stays in use unless the new one is read to its end and has plans."""
    source = source or PUBLISHER_URL
    if source.lower().startswith(("http://", "https://")):
        report(f"Downloading {source.split('?')[0]}")
        data = download(source, report)
    else:
        data = read_file(Path(source), limits.IMPORT_BYTES)
    report(f"Reading {size_in_words(len(data))}")
    records = {str(ppd_id): plan_record(raw) for ppd_id, raw in sorted(read_plans(data).items())}
    usable = {ppd_id: record for ppd_id, record in records.items() if record["years"]}
    _report_skipped(records, report)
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
    report(f"Imported {len(usable)} plans ({years:,} plan-years) into {path}")
    if dropped:
        report(f"{len(dropped)} plans of the earlier import are not in this one.")


def _report_skipped(records: dict[str, Any], report: Callable[[str], None]) -> None:
    for ppd_id, record in records.items():
        name, skipped = f"{record['name']} (ppd-{ppd_id})", record["skipped"]
        if not record["years"]:
            reasons = Counter(skipped.values() or ["it reports no liability"])
            report(f"Skipped {name}: {reasons.most_common(1)[0][0]}.")
        elif skipped and max(skipped) > max(record["years"]):
            report(
                f"{name} ends in {max(record['years'])}; in {max(skipped)} {skipped[max(skipped)]}."
            )
