import gc
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from pension_core.plans.ppd.importer import import_ppd

DATA_VARIABLE = "PENSION_EXPLORER_DATA"

settings.register_profile(
    "quick",
    derandomize=True,
    max_examples=40,
    database=None,
    deadline=None,
    # A busy machine is no reason to fail.
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("quick")


def pytest_collection_finish():
    """Thousands of collected tests would be walked again by every full garbage collection."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def data_folders(tmp_path_factory):
    """pytest lists all of its folders to number the next, which is slow with thousands."""
    return tmp_path_factory.mktemp("data")


@pytest.fixture(autouse=True)
def data_folder(data_folders, monkeypatch):
    """An empty data folder, so that no test reads or replaces the developer's own import."""
    folder = Path(tempfile.mkdtemp(dir=data_folders))
    monkeypatch.setenv(DATA_VARIABLE, str(folder))
    return folder


@pytest.fixture(scope="session")
def shared():
    """The reference data, which is not ours to commit and lives beside the repository."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("needs the reference data in ../shared")
    return folder


@pytest.fixture(scope="session")
def imported_folder(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("imported")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(DATA_VARIABLE, str(folder))
        import_ppd(str(shared / "data" / "ppd" / "ppd_plans.csv"), lambda line: None)
    return folder


@pytest.fixture
def imported_plans(imported_folder, data_folder, monkeypatch):
    """Puts the July 2023 Public Plans Data in use, and gives its folder. Do not write there."""
    monkeypatch.setenv(DATA_VARIABLE, str(imported_folder))
    return imported_folder
