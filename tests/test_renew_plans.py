"""The command that renews the built-in plans, on made-up files and rows."""

import math
import subprocess
import sys
import tomllib

import pytest

from maintenance.plan_file import PlanFile
from maintenance.renew_plans import main
from pension_core.data_files import DATA_FOLDER
from pension_core.plans.catalog import built_in_plans
from pension_core.plans.ppd.records import ESTIMATED_COST
from tests.inputs.made_up_ppd import as_csv
from tests.inputs.made_up_ppd import row as plain_row
from tests.running import ROOT

LAST = """\
# Money in millions of dollars, rates in percent.
name = "Example Teachers"
state = "OH"
year = 2022
source = "Made up"
ppd_id = 901
aliases = "ETRS"

assets = 8600
liability = 10800
payroll = 2000
benefits = 620
one_time_benefits = 20
current_rate = 19
normal_cost = 12.5
member_rate = 6
assumed_return = 7
payroll_growth = 3
inflation = 2.5
# From its accounts.
sensitivity_down = 12
smoothing_years = 4

caveats = [
  "The normal cost of 2020 is restated from 7.5% to 7% with our model.",
  "The figures cover colleges too.",
]

# year, assets, liability, payroll, benefits, contributions, member contributions
history = [
  [2021, 8300, 10400, 1950, 600, nan, 115],
]

[carried]
refunds = 2021
normal_cost = 2020
"""


def row(year, **changes):
    return plain_row(year, **{"InvestmentReturn_1yr": (year - 2018) / 100} | changes)


class Folder:
    def __init__(self, path, capsys):
        self.path, self.capsys = path, capsys
        self.write(LAST)

    def write(self, text):
        (self.path / "example-2022.toml").write_text(text)

    def csv(self, name, *rows):
        (self.path / name).write_bytes(as_csv(*rows))
        return str(self.path / name)

    def renew(self, *rows, more=()):
        release = self.csv("release.csv", *rows)
        assert main([release, *more, "--release", "May 2025", "--folder", str(self.path)]) == 0
        return self.capsys.readouterr().out

    def texts(self):
        return {path.stem: path.read_text() for path in self.path.glob("*.toml")}

    def __getitem__(self, year):
        return tomllib.loads(self.texts()[f"example-{year}"])


@pytest.fixture
def folder(tmp_path, capsys):
    return Folder(tmp_path, capsys)


def test_the_newest_year_gets_a_file_with_only_its_figures_renewed(folder):
    report = folder.renew(row(2023), row(2024))
    assert folder.texts().keys() == {"example-2022", "example-2024"}
    new = folder[2024]
    assert (new["assets"], new["market_assets"], new["liability"]) == (9200, 7900, 11600)
    assert (new["benefits"], new["contributions"], new["normal_cost"]) == (620, 400, 13)
    assert (new["first_link_version"], new["aliases"]) == (3, "ETRS")
    assert "May 2025" in new["source"]
    assert not {"current_rate", "one_time_benefits", "known_returns"} & new.keys()
    assert new["caveats"] == ["The figures cover colleges too."]
    assert new["carried"] == {"normal_cost": 2023}  # the year since which it has not changed
    assert [past[0] for past in new["history"]] == [2021, 2022, 2023]
    assert math.isnan(new["history"][1][5])
    assert "# From its accounts.\nsensitivity_down = 12\n" in folder.texts()["example-2024"]
    assert "liability: 10,800.0 -> 11,600.0" in report


def test_the_older_file_only_gains_returns(folder):
    folder.renew(row(2022), row(2023), row(2024))
    added = "known_returns = { 2023 = 5, 2024 = 6 }\n"
    assert folder.texts()["example-2022"].replace(added, "") == LAST
    assert folder[2022]["known_returns"] == {"2023": 5, "2024": 6}


def test_a_second_run_and_a_dry_run_change_nothing(folder):
    assert "Would write 1 new and 1 changed" in folder.renew(row(2023), more=["--dry-run"])
    assert folder.texts() == {"example-2022": LAST}
    folder.renew(row(2023))
    once = folder.texts()
    assert "Wrote 0 new and 0 changed" in folder.renew(row(2023))
    assert folder.texts() == once


@pytest.mark.parametrize(
    "fault",
    [
        {"ActAssets_GASB": 8_900_000},
        {"ActLiabilities_GASB": 11_200_000},
        {"ActAssets_GASB": ""},
        {"ActLiabilities_GASB": 18_000_000},
        {"payroll": 900_000, "ActiveSalaries": 2_100_000},
        {"expense_TotBenefits": ""},
    ],
    ids=str,
)
def test_an_unsound_year_gives_only_its_return(folder, fault):
    assert "2024 is not sound" in folder.renew(row(2023), row(2024, **fault))
    assert "example-2024" not in folder.texts()
    assert folder[2023]["known_returns"] == {"2024": 6}


def test_a_lone_row_that_repeats_the_file_is_not_sound(folder):
    assert "repeats the assets of 2022" in folder.renew(row(2023, ActAssets_GASB=8_600_020))


@pytest.mark.parametrize("cost", ["", 0, 0.06, 0.3])
def test_a_missing_or_unbelievable_figure_is_carried_with_its_caveat(folder, cost):
    folder.renew(row(2023, NormCostRate_tot=cost, PayrollGrowthAssumption=""))
    new = folder[2023]
    assert (new["normal_cost"], new["payroll_growth"]) == (12.5, 3)
    assert new["carried"] == {"normal_cost": 2020, "payroll_growth": 2022}
    assert new["caveats"] == folder[2022]["caveats"]


def test_a_normal_cost_that_is_older_than_the_files_is_not_taken(folder):
    folder.renew(*map(row, range(2019, 2024)))
    assert (folder[2023]["normal_cost"], folder[2023]["carried"]) == (12.5, {"normal_cost": 2020})


@pytest.mark.parametrize(
    ("salaries", "payroll"), [((2_000_000, 2_050_000), 2050), (("", ""), 2200)]
)
def test_payroll_stays_on_the_files_basis(folder, salaries, payroll):
    report = folder.renew(
        row(2022, payroll=3_000_000, ActiveSalaries=salaries[0]),
        row(2023, payroll=3_300_000, ActiveSalaries=salaries[1]),
    )
    assert folder[2023]["payroll"] == payroll
    assert "CHECK its payroll is" in report


def test_a_windfall_does_not_become_todays_rate(folder):
    assert "windfall" in folder.renew(row(2023, contrib_tot=900_000))
    assert (folder[2023]["current_rate"], folder[2023]["carried"]["contribution_rate"]) == (
        19,
        2022,
    )


def test_another_plans_normal_cost_is_queried(folder):
    report = folder.renew(row(2023), row(2023, ppd_id=902, PlanName="Example Police"))
    assert "CHECK its normal cost is the same as that of Example Police" in report


def test_returns_stop_at_a_gap_unless_an_older_release_fills_it(folder):
    assert "no return for 2023" in folder.renew(row(2024))
    assert "known_returns" not in folder[2022]
    folder.renew(row(2024), more=["--returns-from", folder.csv("older.csv", row(2023))])
    assert folder[2022]["known_returns"] == {"2023": 5, "2024": 6}


def test_a_corrected_return_is_kept(folder):
    folder.write(LAST.replace("\n\ncaveats", "\nknown_returns = { 2023 = 9 }\n\ncaveats"))
    assert "keeps 9% for 2023, not 5%" in folder.renew(row(2023), row(2024))
    assert folder[2022]["known_returns"] == {"2023": 9, "2024": 6}


def test_a_release_may_come_in_several_files(folder):
    folder.renew(row(2023), more=[folder.csv("more.csv", row(2024))])
    assert folder[2024]["history"][-1][0] == 2023


def test_a_file_that_is_no_release_is_refused_by_name(folder):
    path = folder.csv("other.csv", {"a": 1, "b": 2})
    command = [sys.executable, "-m", "maintenance.renew_plans", path, "--release", "May 2025"]
    done = subprocess.run(
        [*command, "--folder", folder.path], cwd=ROOT, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr.split(":")[0]) == (1, "other.csv")
    assert folder.texts() == {"example-2022": LAST}


def test_every_built_in_file_survives_being_read_and_written():
    for path in (DATA_FOLDER / "plans").glob("*.toml"):
        assert PlanFile(text := path.read_text("utf-8")).text == text


def test_built_in_returns_follow_the_valuation_and_carried_figures_precede_it():
    for plan in built_in_plans().values():
        first = plan.year + 1
        assert list(plan.known_returns) == list(range(first, first + len(plan.known_returns)))
        assert all(year < plan.year for year in plan.carried.values()), plan.id


def test_the_built_in_plans_are_up_to_date_with_the_newest_release(shared, capsys):
    extracts = map(str, sorted((shared / "data" / "finances").glob("ppd_oct2026_*.csv")))
    assert main([*extracts, "--release", "October 2026", "--dry-run"]) == 0
    assert "Would write 0 new and 0 changed" in capsys.readouterr().out


def test_estimated_normal_cost_has_a_caveat_until_it_is_renewed(folder):
    def caveats(year):
        return tomllib.loads((folder.path / f"example-{year}.toml").read_text())["caveats"]

    folder.renew(row(2023, NormCostRate_tot_est=1))
    folder.renew(row(2024, NormCostRate_tot=0.135))
    assert (ESTIMATED_COST in caveats(2023), ESTIMATED_COST in caveats(2024)) == (True, False)
