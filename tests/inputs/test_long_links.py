"""A link that holds files may be cut on its way, or travel as a file."""

import json
from pathlib import Path

import pytest

from pension_core.errors import InputError
from pension_core.files.formula_file import to_document
from pension_core.files.packing import pack
from pension_core.files.scenario_file import read_scenario_file
from pension_core.scenario.link import parse_scenario, read_link, write_link

SAVED = (Path(__file__).parent / "samples/v3/scenario.json").read_text()


def test_a_link_that_is_cut_after_its_first_file_begins_says_so():
    file = pack(to_document(parse_scenario("v=3&plan=texas-trs-2025").edited_formula))
    settings = "v=3&plan=ohio-strs-2025&assumed_return=6.5&base.plan=ohio-strs-2025"
    link = write_link(parse_scenario(f"formula_file={file}&base.formula_file={file}&{settings}"))
    first, between = link.index(file), link.index("&base.formula_file")
    assert link.index("base.plan") < first < between
    for end in [*range(first + 1, between, 97), *range(between + 2, between + 25), len(link) - 1]:
        assert "cut short" in read_link(link[:end]).problems[0].message


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_saved_scenario_opens(encoding):
    saved = read_scenario_file(SAVED.replace("\n", "\r\n").encode(encoding))
    assert (saved.view, parse_scenario(saved.query).one_time_cola) == ("bill", 0.02)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("year,benefits\n2025,1", "not a saved scenario"),
        (SAVED[:-20], "cut short"),
        ('["pension-scenario"]', "altered"),
        (json.dumps(json.loads(SAVED) | {"query": "a#b"}), "altered"),
        (json.dumps(json.loads(SAVED) | {"version": 2}), "later release"),
    ],
)
def test_any_other_file_is_refused_with_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_scenario_file(text.encode())
