"""Importing extracts that were saved as JSON."""

import json

import pytest

from pension_core.errors import InputError
from pension_core.plans.credit import DATA_CREDIT
from pension_core.plans.ppd.table import read_plans
from pension_core.plans.store import imported_plans
from tests.inputs.damage import survivors
from tests.inputs.made_up_ppd import as_csv, row

ROWS = [row(2021), row(2022)]
STATUS = {"status": "OK", "recordcount": 2, "params": {"variables": ["fy", "ppd_id"]}}


def as_json(value, encoding="utf-8"):
    return json.dumps(value, ensure_ascii=False, indent=1).encode(encoding)


SERVED = as_json([STATUS, *({name: str(x) for name, x in each.items()} for each in ROWS)])
FORMS = {
    "as served": SERVED,
    "numbers, and no status": as_json(ROWS),
    "nulls": as_json([{k: None if x == "" else x for k, x in each.items()} for each in ROWS]),
    "blanks left out": as_json([{k: x for k, x in each.items() if x != ""} for each in ROWS]),
    "nested list": as_json([STATUS, ROWS]),
    "wrapped": as_json(STATUS | {"data": ROWS}),
    "keyed": as_json(dict(enumerate([STATUS, *ROWS]))),
    "one to a line": "\n".join(map(json.dumps, ROWS)).encode(),
    "mixed case": as_json([ROWS[0], {k.lower(): x for k, x in ROWS[1].items()}]),
    "a tier's row": as_json([*ROWS, row(2022, TierID=2, payroll=5)]),
    "true and false": as_json([each | {"PlanClosed": False} for each in ROWS]),
    **{name: as_json(ROWS, name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
}


@pytest.mark.parametrize("form", FORMS)
def test_json_gives_the_same_plans_as_csv(run_import, form):
    run_import(as_csv(*ROWS))
    expected = imported_plans()
    assert "Imported 1 plan (2 plan-years)" in run_import(FORMS[form])
    assert imported_plans() == expected


@pytest.mark.parametrize(
    ("data", "message"),
    [
        pytest.param(SERVED[:-30], "cut short at line", id="cut short"),
        pytest.param(b"[" * 100_000, "damaged", id="too deep"),
        pytest.param(as_json([*ROWS, {"status": "ERROR"}]), "message.*ERROR", id="error"),
        pytest.param(b'{"message": "Slow down"}', "message.*Slow down", id="other message"),
        pytest.param(as_json([STATUS | {"recordcount": 0}]), "found no rows", id="no rows"),
        pytest.param(as_json([{"ppd_id": 1, "fy": 2022}]), "lacks these columns", id="columns"),
        pytest.param(as_json([*ROWS, row(2022, payroll=1)]), "Row 3 repeats", id="conflict"),
    ],
)
def test_bad_json_is_refused_with_its_cause(run_import, data, message):
    with pytest.raises(InputError, match=message):
        run_import(data)


def test_missing_rows_are_reported(run_import):
    assert "counts 2 rows, but it has 1" in run_import(as_json([STATUS, ROWS[0]]))


def test_damaged_json_is_read_or_refused_clearly():
    assert list(survivors(read_plans, SERVED, 200))


def test_import_ends_with_the_credit_and_terms(run_import):
    assert run_import(SERVED).endswith(DATA_CREDIT)
