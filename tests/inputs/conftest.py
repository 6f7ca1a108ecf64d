import pytest

from pension_core.plans.ppd.importer import import_ppd


@pytest.fixture
def run_import(tmp_path):
    """Imports a file's bytes, and gives what was reported."""

    def run(data):
        path, lines = tmp_path / "download.csv", []
        path.write_bytes(data)
        import_ppd(str(path), lines.append)
        return "\n".join(lines)

    return run
